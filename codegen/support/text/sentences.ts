/** Follows Java's rules for breaks, which differ from those of `Intl.Segmenter` at hyphens, numbers and periods. */

const OPENING = String.raw`\p{Ps}\p{Pi}"'`;
const CLOSING = String.raw`\p{Pe}\p{Pf}"'`;
const PERIOD = '.．';
const STOP = '!?。！？';
const SYMBOL = String.raw`[^\p{L}\p{N}\s\p{Pe}\p{Pf},${PERIOD}${STOP}]`;
const SENTENCE_ENDS = [
  String.raw`[${STOP}][${STOP}${PERIOD}${CLOSING}]*\s*`,
  String.raw`[${PERIOD}][${PERIOD}${CLOSING}]*\s+(?=[^\P{L}\p{Ll}])`,
  String.raw`[${PERIOD}][${PERIOD}${CLOSING}]*\s*(?=(?:[${OPENING}]|${SYMBOL})+\p{L})`,
  String.raw`[।॥]\s*|\u2029|$`,
];
const SENTENCE = String.raw`(?=.).*?(?:${SENTENCE_ENDS.join('|')})`;

const SCRIPT_RUNS = [String.raw`[\u4e00-\u9fa5々]+`, '[ァ-ヺー]+', '[ぁ-ゔー]+'];
const LETTERS = String.raw`(?:(?![\u4e00-\u9fa5々ァ-ヺぁ-ゔー])\p{L}\p{M}*)+`;
const WORD = String.raw`${LETTERS}(?:[\p{Pd}\p{Pc}"'.\xad]${LETTERS})*`;
const NUMBER = String.raw`\p{N}+(?:["',.]\p{N}+)*`;
const TOKEN = String.raw`${SCRIPT_RUNS.join('|')}|(?:[\p{Sc}#.](?=\p{N}))?(?:${WORD}|${NUMBER})+(?:(?<=\p{N})[%&¢‰])?`;

/** Splits a text into sentences, and each of those into the words that begin with a letter or a digit. */
export function prepareSentences(): (text: string) => string[][] {
  const sentences = new RegExp(SENTENCE, 'gsu');
  const tokens = new RegExp(TOKEN, 'gu');
  const wordsOf = (sentence: string): string[] =>
    (sentence.match(tokens) ?? []).filter((token) => /^[\p{L}\p{Nd}]/u.test(token));
  return (text) => (text.match(sentences) ?? []).map(wordsOf);
}
