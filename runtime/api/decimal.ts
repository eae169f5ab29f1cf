export * from '../../codegen/values/decimal.js';
