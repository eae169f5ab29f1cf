export interface BuiltInFunctions {}
