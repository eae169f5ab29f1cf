/** A user's JavaScript as plain data, from which a worker can make the function again. */
export type UserCode =
  /** `source` is an expression for a function, which takes the `captured` values and gives the user's. */
  | { readonly kind: 'portable'; readonly source: string; readonly captured: readonly string[] }
  /** Only the calling thread has it. `obstacle` says why, and what to do about it. */
  | { readonly kind: 'local'; readonly obstacle: string }
  | { readonly kind: 'value'; readonly packed: string }
  /** One of the engine's own functions, applied to the parts. */
  | { readonly kind: 'adapted'; readonly adapter: string; readonly parts: readonly UserCode[] };

export interface UserFunction {
  /** Tells apart functions of one name. */
  readonly id: number;
  readonly name: string;
  readonly code: UserCode;
  /** Whether BIGINT arrives as a bigint, and TIMESTAMP as text. */
  readonly lossless: boolean;
}

export function leavesOf(code: UserCode): UserCode[] {
  return code.kind === 'adapted' ? code.parts.flatMap(leavesOf) : [code];
}

/** What keeps a function on the calling thread, if anything does. */
export function obstacleOf(user: UserFunction | undefined): string | undefined {
  return user && leavesOf(user.code).find((leaf) => leaf.kind === 'local')?.obstacle;
}
