import type { FunctionRecord } from './record.js';

/** Every built-in function, under the heading that the reference page gives its family. */
export const FAMILIES: Readonly<Record<string, readonly FunctionRecord[]>> = {};
