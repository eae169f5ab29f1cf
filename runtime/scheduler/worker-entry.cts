// Piscina loads its worker with `require`, and Node 20 takes the whole process down if a thread is ended while it
// requires an ES module. An import has no such fault.
const BUNDLED_WORKER = '../../bundle/worker.js';

export = import(BUNDLED_WORKER).then((worker: { default: unknown }) => worker.default);
