// The parts of Spark that need Python or a JVM beside the engine.
import { fail, unsupported } from '../../../../compiler/errors.js';

export function refuseCode(subject: string): never {
  return fail(
    'UNSUPPORTED_FEATURE',
    `Firesteel runs no Python or JVM code, and so not ${subject}. Use built-in functions or CREATE FUNCTION ... RETURN, or run this on Spark.`,
  );
}

export function refuseStreaming(): never {
  return unsupported('streaming. Use spark.read and df.write, or run this on Spark');
}

export function refuseMachineLearning(): never {
  return unsupported('MLlib. Run this on Spark');
}
