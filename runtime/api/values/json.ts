export * from '../../../codegen/values/json.js';
