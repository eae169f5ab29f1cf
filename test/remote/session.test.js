// Remote sessions on our own server. test/integration runs the same on Spark.
import { after, describe } from 'node:test';
import { testBehaviour } from './behaviour.js';
import { testFunctions } from './functions.js';
import { serve } from '../tools/serve.js';

const server = await serve();
after(() => server.stop());

describe('a session', () => testBehaviour(() => server.address));
describe('JavaScript functions', () => testFunctions(() => server.address));
