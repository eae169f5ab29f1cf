// Piscina loads its worker with `require`, and Node 20 takes the whole process down if a thread is ended while it
// requires an ES module. So this file and the bundle are CommonJS.
import engineScript = require('../start/engine-script.cjs');

export = engineScript.loadEngine().worker().default;
