import { booleanSetting } from '../../../compiler/settings.js';
import { containsType, INT, LONG, type DataType } from '../../../compiler/types/data-type.js';
import type { Value } from '../../../compiler/types/value.js';
import { prepareHashing, SPARK_HASH_SEED, type Hasher } from '../../support/hash/hasher.js';
import { Murmur3 } from '../../support/hash/murmur3.js';
import { XxHash64 } from '../../support/hash/xxhash64.js';
import { scalar, type ScalarDefinition, type ScalarRecord } from '../record.js';

function hashing(returns: DataType, NewHasher: new () => Hasher): Omit<ScalarDefinition, 'summary'> {
  return {
    parameters: [{ accepts: 'any', repeats: true }],
    coerce: (args, context) => {
      const holdsMap = args.some((arg) => containsType(arg.type, ({ kind }) => kind === 'map'));
      if (holdsMap && !booleanSetting(context.settings, 'spark.sql.legacy.allowHashOnMapType', false)) {
        context.mismatch(
          `${context.name} takes no map, since equal maps may differ in order. Hash its sorted entries.`,
        );
      }
      return args;
    },
    returns,
    nulls: 'never',
    prepare: ({ argumentTypes }) => {
      const hasher = new NewHasher();
      const adders = argumentTypes.map((type) => prepareHashing(type, hasher));
      return (...values: Value[]) => {
        hasher.reset(SPARK_HASH_SEED);
        for (let position = 0; position < values.length; position++) adders[position](values[position]);
        return hasher.result();
      };
    },
  };
}

export const HASH_FUNCTIONS: readonly ScalarRecord[] = [
  scalar('hash', {
    summary: "The 32-bit Murmur3 hash of the arguments, equal to Spark's.",
    example: ["hash('flint', 7)", '1137097705'],
    ...hashing(INT, Murmur3),
  }),
  scalar('xxhash64', {
    summary: "The 64-bit xxHash of the arguments, equal to Spark's.",
    example: ["xxhash64('flint', 7)", '1552709630059616147'],
    ...hashing(LONG, XxHash64),
  }),
];
