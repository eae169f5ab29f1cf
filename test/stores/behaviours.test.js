import { testBehaviours } from './behaviours.js';
import { FAKES } from './servers/index.js';

// Pages this short make most listings take several.
testBehaviours('S3', (t) => FAKES.S3(t, { pageSize: 6 }), ['local']);
testBehaviours('HDFS', (t) => FAKES.HDFS(t, { pageSize: 6 }), ['remote']);
