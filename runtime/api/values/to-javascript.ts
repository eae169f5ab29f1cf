export * from '../../../codegen/values/to-javascript.js';
