export * from '../../../codegen/values/properties.js';
