export * from '../../../codegen/values/objects.js';
