// Usage: npm run docs:functions
import { writeFileSync } from 'node:fs';
import { DECLARATIONS_FILE, functionDeclarations } from './function-declarations.js';
import { functionReference, REFERENCE_FILE } from './function-reference.js';

writeFileSync(REFERENCE_FILE, functionReference());
writeFileSync(DECLARATIONS_FILE, await functionDeclarations());
