import { fail } from '../../../compiler/errors.js';

export function isGlob(path: string): boolean {
  return /[*?[{\\]/.test(path);
}

/** Hadoop's patterns for one name: `*`, `?`, `[a-c]`, `[^a]`, `{a,b}` and `\` to quote. */
export function globPattern(glob: string): RegExp {
  let depth = 0;
  const translate = (token: string): string => {
    if (token === '*') return '.*';
    if (token === '?') return '.';
    if (token === '{') return (depth++, '(?:');
    if (token === ',' && depth > 0) return '|';
    if (token === '}' && depth > 0) return (depth--, ')');
    if (token.length > 2 && token[0] === '[') return token.replace(/^\[!/, '[^');
    return token.replace(/^\\(?=.)/su, '').replace(/[$()*+.?[\\\]^{|}]/, '\\$&');
  };
  const stretches = [''];
  for (const [token] of glob.matchAll(/\\.|\[[!^]?[^\]]+\]|./gsu)) {
    if (token === '*' && depth === 0) stretches.push('');
    else stretches[stretches.length - 1] += translate(token);
  }
  try {
    return new RegExp(`^${joinByStars(stretches)}$`, 's');
  } catch {
    return fail('PATH_NOT_FOUND', `'${glob}' is not a valid pattern. Put a backslash before a literal [, {, * or ?.`);
  }
}

/** Between two stars, the first match of a stretch without choices is as good as any. Keeping it saves backtracking. */
function joinByStars([head, ...others]: readonly string[]): string {
  const afterStar = (stretch: string, index: number): string =>
    index === others.length - 1 || stretch.includes('(?:')
      ? `.*${stretch}`
      : `(?=(?<first${index}>.*?${stretch}))\\k<first${index}>`;
  return head + others.map(afterStar).join('');
}

/** Spells out the choices that span folders, such as `{a/b,c}`, so that the rest can be matched name by name. */
export function expandFolderChoices(glob: string): string[] {
  const match = /(?<!\\)\{([^{}]*\/[^{}]*)\}/.exec(glob);
  if (match === null) return [glob];
  const [before, after] = [glob.slice(0, match.index), glob.slice(match.index + match[0].length)];
  return match[1].split(',').flatMap((choice) => expandFolderChoices(before + choice + after));
}
