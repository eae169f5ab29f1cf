/** A Java pattern, with its flags already applied. Each `source` is JavaScript's syntax under the `u` flag. */
export type PatternNode =
  | { readonly kind: 'character' | 'assertion'; readonly source: string }
  | { readonly kind: 'sequence' | 'choice'; readonly items: readonly PatternNode[] }
  | { readonly kind: 'capture'; readonly group: number; readonly body: PatternNode }
  | { readonly kind: 'atomic'; readonly body: PatternNode }
  | Lookaround
  | Repeat
  | { readonly kind: 'reference'; readonly group: number; readonly caseMode: CaseMode }
  | { readonly kind: 'previousEnd' };

export interface Lookaround {
  readonly kind: 'look';
  readonly behind: boolean;
  readonly negated: boolean;
  readonly body: PatternNode;
}

export interface Repeat {
  readonly kind: 'repeat';
  readonly least: number;
  readonly most: number;
  readonly lazy: boolean;
  readonly body: PatternNode;
}

export type CaseMode = 'exact' | 'ascii' | 'unicode';

export interface ParsedPattern {
  readonly root: PatternNode;
  readonly groupCount: number;
  readonly groupNames: ReadonlyMap<string, number>;
}

/** The text of each group, with the whole match as group 0. */
export interface Match {
  readonly index: number;
  readonly 0: string;
  readonly [group: number]: string | undefined;
}

/** Finds the first match at or after `from`. `previousEnd` is where `\G` holds. */
export type Find = (text: string, from: number, previousEnd: number) => Match | null;

export function childrenOf(node: PatternNode): readonly PatternNode[] {
  return 'items' in node ? node.items : 'body' in node ? [node.body] : [];
}

export function nextCodePoint(text: string, at: number): number {
  return at + ((text.codePointAt(at) ?? 0) > 0xffff ? 2 : 1);
}
