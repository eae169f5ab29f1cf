export * from '../../../codegen/values/from-javascript.js';
