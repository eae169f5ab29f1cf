// The messages of Spark Connect. `npm run build:protocol` generates them from descriptors.json.
export { ErrorInfoSchema, RetryInfoSchema } from './generated/google/rpc/error_details_pb.js';
export { StatusSchema } from './generated/google/rpc/status_pb.js';
export * from './generated/spark/connect/base_pb.js';
export * from './generated/spark/connect/catalog_pb.js';
export * from './generated/spark/connect/commands_pb.js';
export * from './generated/spark/connect/common_pb.js';
export * from './generated/spark/connect/expressions_pb.js';
export * from './generated/spark/connect/relations_pb.js';
export * from './generated/spark/connect/types_pb.js';
