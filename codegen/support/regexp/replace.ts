import { fail } from '../../../compiler/errors.js';
import type { JavaPattern } from './pattern.js';

/** Text to copy, and numbers of groups. */
type Template = readonly (string | number)[];

const TOKEN = /\\(.)|\$\{(\w+)\}|\$(\d+)|[^\\$]+|./gs;

/** Replaces every match. As in Java, a faulty replacement is noticed only once something matches. */
export function replacerFor(pattern: JavaPattern, replacement: string): (text: string) => string {
  let template: Template | undefined;
  return (text) => {
    let result = '';
    let start = 0;
    for (let match = pattern.first(text); match; match = pattern.after(text, match)) {
      template ??= parseReplacement(replacement, pattern);
      result += text.slice(start, match.index);
      for (const part of template) result += typeof part === 'string' ? part : (match[part] ?? '');
      start = match.index + match[0].length;
    }
    return result + text.slice(start);
  };
}

function parseReplacement(replacement: string, { source, groupCount, groupNames }: JavaPattern): Template {
  const reject = (reason: string): never =>
    fail('INVALID_REGEXP_REPLACE', `'${replacement}' cannot replace the matches of '${source}': ${reason}.`);
  return [...replacement.matchAll(TOKEN)].flatMap(([token, escaped, name, digits]): Template => {
    if (name !== undefined) return [groupNames.get(name) ?? reject(`no group is named ${name}`)];
    if (digits !== undefined) {
      let length = 1;
      while (length < digits.length && Number(digits.slice(0, length + 1)) <= groupCount) length++;
      const group = Number(digits.slice(0, length));
      return group <= groupCount ? [group, digits.slice(length)] : reject(`there is no group ${group}`);
    }
    if (token === '$' || token === '\\') reject(`a ${token} that stands for itself needs a backslash before it`);
    return [escaped ?? token];
  });
}
