/** Java's names for sets of characters, as the insides of JavaScript character classes. */
import type { PatternReader } from './reader.js';

type Sets = Readonly<Record<string, string>>;

const ASCII_POSIX: Sets = {
  Lower: 'a-z',
  Upper: 'A-Z',
  Alpha: 'a-zA-Z',
  Digit: '0-9',
  Alnum: 'a-zA-Z0-9',
  Punct: String.raw`\x21-\x2f\x3a-\x40\x5b-\x60\x7b-\x7e`,
  Graph: String.raw`\x21-\x7e`,
  Print: String.raw`\x20-\x7e`,
  Blank: String.raw` \t`,
  Cntrl: String.raw`\x00-\x1f\x7f`,
  XDigit: '0-9a-fA-F',
  Space: String.raw` \t-\r`,
};

const UNICODE_GRAPH = String.raw`\p{L}\p{M}\p{N}\p{P}\p{S}\p{Cf}\p{Co}`;

const UNICODE_POSIX: Sets = {
  LOWER: String.raw`\p{Lowercase}`,
  UPPER: String.raw`\p{Uppercase}`,
  ALPHA: String.raw`\p{Alphabetic}`,
  DIGIT: String.raw`\p{Nd}`,
  ALNUM: String.raw`\p{Alphabetic}\p{Nd}`,
  PUNCT: String.raw`\p{P}`,
  GRAPH: UNICODE_GRAPH,
  PRINT: String.raw`${UNICODE_GRAPH}\p{Zs}`,
  BLANK: String.raw`\p{Zs}\t`,
  CNTRL: String.raw`\p{Cc}`,
  XDIGIT: String.raw`\p{Nd}\p{Hex_Digit}`,
  SPACE: String.raw`\p{White_Space}`,
};

/** The names that follow `Is`, in upper case and without underscores. */
const UNICODE_PROPERTIES: Sets = {
  ...UNICODE_POSIX,
  ALPHABETIC: UNICODE_POSIX.ALPHA,
  LOWERCASE: UNICODE_POSIX.LOWER,
  UPPERCASE: UNICODE_POSIX.UPPER,
  PUNCTUATION: UNICODE_POSIX.PUNCT,
  CONTROL: UNICODE_POSIX.CNTRL,
  HEXDIGIT: UNICODE_POSIX.XDIGIT,
  WHITESPACE: UNICODE_POSIX.SPACE,
  TITLECASE: String.raw`\p{Lt}`,
  LETTER: String.raw`\p{L}`,
  ASSIGNED: String.raw`\p{Assigned}`,
  IDEOGRAPHIC: String.raw`\p{Ideographic}`,
  JOINCONTROL: String.raw`\p{Join_Control}`,
  NONCHARACTERCODEPOINT: String.raw`\p{Noncharacter_Code_Point}`,
  EMOJI: String.raw`\p{Emoji}`,
  EMOJIPRESENTATION: String.raw`\p{Emoji_Presentation}`,
  EXTENDEDPICTOGRAPHIC: String.raw`\p{Extended_Pictographic}`,
  WORD: String.raw`\p{Alphabetic}\p{M}\p{Nd}\p{Pc}\p{Join_Control}`,
};

const JAVA_PROPERTIES: Sets = {
  ...ASCII_POSIX,
  ASCII: String.raw`\x00-\x7f`,
  L1: String.raw`\x00-\xff`,
  LD: String.raw`\p{L}\p{Nd}`,
  all: String.raw`\s\S`,
  javaLowerCase: UNICODE_POSIX.LOWER,
  javaUpperCase: UNICODE_POSIX.UPPER,
  javaTitleCase: UNICODE_PROPERTIES.TITLECASE,
  javaAlphabetic: UNICODE_POSIX.ALPHA,
  javaIdeographic: UNICODE_PROPERTIES.IDEOGRAPHIC,
  javaDigit: UNICODE_POSIX.DIGIT,
  javaDefined: UNICODE_PROPERTIES.ASSIGNED,
  javaLetter: UNICODE_PROPERTIES.LETTER,
  javaLetterOrDigit: String.raw`\p{L}\p{Nd}`,
  javaSpaceChar: String.raw`\p{Z}`,
  javaWhitespace: String.raw`\t-\r\x1c-\x20\u1680\u2000-\u2006\u2008-\u200a\u2028\u2029\u205f\u3000`,
  javaISOControl: UNICODE_POSIX.CNTRL,
  javaMirrored: String.raw`\p{Bidi_Mirrored}`,
};

/** JavaScript knows no Unicode blocks. These are the ones in common use. */
const BLOCKS: Sets = {
  BASICLATIN: String.raw`\x00-\x7f`,
  LATIN1SUPPLEMENT: String.raw`\x80-\xff`,
  LATINEXTENDEDA: String.raw`\u0100-\u017f`,
  LATINEXTENDEDB: String.raw`\u0180-\u024f`,
  COMBININGDIACRITICALMARKS: String.raw`\u0300-\u036f`,
  GREEK: String.raw`\u0370-\u03ff`,
  CYRILLIC: String.raw`\u0400-\u04ff`,
  HEBREW: String.raw`\u0590-\u05ff`,
  ARABIC: String.raw`\u0600-\u06ff`,
  DEVANAGARI: String.raw`\u0900-\u097f`,
  THAI: String.raw`\u0e00-\u0e7f`,
  GENERALPUNCTUATION: String.raw`\u2000-\u206f`,
  CURRENCYSYMBOLS: String.raw`\u20a0-\u20cf`,
  CJKSYMBOLSANDPUNCTUATION: String.raw`\u3000-\u303f`,
  HIRAGANA: String.raw`\u3040-\u309f`,
  KATAKANA: String.raw`\u30a0-\u30ff`,
  CJKUNIFIEDIDEOGRAPHS: String.raw`\u4e00-\u9fff`,
  HANGULSYLLABLES: String.raw`\uac00-\ud7af`,
  HALFWIDTHANDFULLWIDTHFORMS: String.raw`\uff00-\uffef`,
  EMOTICONS: String.raw`\u{1f600}-\u{1f64f}`,
};

const ANY_CASE = String.raw`\p{Lowercase}\p{Uppercase}\p{Lt}`;

/** What a set of one case becomes when case is ignored. */
const CASELESS: Sets = {
  [ASCII_POSIX.Lower]: ASCII_POSIX.Alpha,
  [ASCII_POSIX.Upper]: ASCII_POSIX.Alpha,
  [UNICODE_POSIX.LOWER]: ANY_CASE,
  [UNICODE_POSIX.UPPER]: ANY_CASE,
  [String.raw`\p{Lu}`]: String.raw`\p{LC}`,
  [String.raw`\p{Ll}`]: String.raw`\p{LC}`,
  [String.raw`\p{Lt}`]: String.raw`\p{LC}`,
};

export const VERTICAL_SPACE = String.raw`\n-\r\x85\u2028\u2029`;

const SHORTHANDS: Sets = {
  d: ASCII_POSIX.Digit,
  s: ASCII_POSIX.Space,
  w: String.raw`\w`,
  h: String.raw` \t\xa0\u1680\u180e\u2000-\u200a\u202f\u205f\u3000`,
  v: VERTICAL_SPACE,
};

const UNICODE_SHORTHANDS: Sets = {
  ...SHORTHANDS,
  d: UNICODE_POSIX.DIGIT,
  s: UNICODE_POSIX.SPACE,
  w: UNICODE_PROPERTIES.WORD,
};

const find = (sets: Sets, name: string): string | undefined => (Object.hasOwn(sets, name) ? sets[name] : undefined);
const bare = (name: string): string => name.toUpperCase().replace(/[-_ ]/g, '');

/** The set of `\d`, `\s`, `\w`, `\h` or `\v`. */
export function shorthandSet(letter: string, { flags }: PatternReader): string {
  return (flags.has('U') ? UNICODE_SHORTHANDS : SHORTHANDS)[letter];
}

/** The set of `\p{name}`. */
export function propertySet(name: string, reader: PatternReader): string {
  const set = lookUp(name, reader) ?? reader.reject(`there is no character property named ${name}`);
  return reader.flags.has('i') ? (CASELESS[set] ?? set) : set;
}

function lookUp(name: string, reader: PatternReader): string | undefined {
  const [, prefix, rest] = /^(Is|In|\w+=|)(.*)$/s.exec(name) as RegExpExecArray;
  switch (prefix.toLowerCase()) {
    case 'in':
    case 'blk=':
    case 'block=':
      return find(BLOCKS, bare(rest)) ?? reader.refuse(`the Unicode block ${rest} (a script or a range can stand in)`);
    case 'sc=':
    case 'script=':
      return scriptSet(rest);
    case 'gc=':
    case 'general_category=':
      return categorySet(rest);
    case 'is':
      return find(UNICODE_PROPERTIES, bare(rest)) ?? categorySet(rest) ?? scriptSet(rest);
    default:
      return (reader.flags.has('U') ? find(UNICODE_POSIX, name.toUpperCase()) : undefined) ?? categorySet(name);
  }
}

function categorySet(name: string): string | undefined {
  return find(JAVA_PROPERTIES, name) ?? (/^[A-Z][a-zC]?$/.test(name) ? ifKnown(`\\p{${name}}`) : undefined);
}

function scriptSet(name: string): string | undefined {
  if (!/^\w+$/.test(name)) return undefined;
  return ifKnown(`\\p{Script=${name.toLowerCase().replace(/(?<=^|_)./g, (initial) => initial.toUpperCase())}}`);
}

function ifKnown(set: string): string | undefined {
  try {
    return new RegExp(set, 'u').source;
  } catch {
    return undefined;
  }
}
