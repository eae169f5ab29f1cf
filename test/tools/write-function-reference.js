// Usage: npm run docs:functions
import { writeFileSync } from 'node:fs';
import { functionReference, REFERENCE_FILE } from './function-reference.js';

writeFileSync(REFERENCE_FILE, functionReference());
