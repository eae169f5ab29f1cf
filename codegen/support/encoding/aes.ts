/** A message is the initialization vector, the cipher text and, in GCM, the authentication tag. */
import type { CipherGCM, DecipherGCM } from 'node:crypto';
import { fail } from '../../../compiler/errors.js';
import { nodeCrypto } from './digest.js';

interface Mode {
  readonly padding: string;
  readonly vectorLength: number;
  readonly tagLength: number;
}

const MODES = new Map<string, Mode>([
  ['ECB', { padding: 'PKCS', vectorLength: 0, tagLength: 0 }],
  ['CBC', { padding: 'PKCS', vectorLength: 16, tagLength: 0 }],
  ['GCM', { padding: 'NONE', vectorLength: 12, tagLength: 16 }],
]);

const KEY_LENGTHS = [16, 24, 32];

function checkedMode(key: Uint8Array, name: string, padding: string, associated: Uint8Array): Mode {
  if (!KEY_LENGTHS.includes(key.length)) {
    fail('INVALID_PARAMETER_VALUE.AES_KEY_LENGTH', `An AES key has 16, 24 or 32 bytes, not ${key.length}.`);
  }
  const mode = MODES.get(name.toUpperCase());
  if (!mode || !['DEFAULT', mode.padding].includes(padding.toUpperCase())) {
    const choices = 'Choose GCM with NONE, or CBC or ECB with PKCS.';
    fail('UNSUPPORTED_FEATURE.AES_MODE', `There is no AES mode ${name} with the padding ${padding}. ${choices}`);
  }
  if (associated.length > 0 && mode.tagLength === 0) {
    fail('UNSUPPORTED_FEATURE.AES_MODE_AAD', `Only GCM takes associated data, and ${name} does not.`);
  }
  return mode;
}

const algorithmOf = (key: Uint8Array, modeName: string): string => `aes-${key.length * 8}-${modeName.toLowerCase()}`;

export function aesEncrypt(
  plain: Uint8Array,
  key: Uint8Array,
  modeName: string,
  padding: string,
  givenVector: Uint8Array,
  associated: Uint8Array,
): Uint8Array {
  const { vectorLength, tagLength } = checkedMode(key, modeName, padding, associated);
  if (givenVector.length > 0 && givenVector.length !== vectorLength) {
    fail(
      vectorLength === 0 ? 'UNSUPPORTED_FEATURE.AES_MODE_IV' : 'INVALID_PARAMETER_VALUE.AES_IV_LENGTH',
      `The initialization vector of ${modeName} has ${vectorLength} bytes, not ${givenVector.length}.`,
    );
  }
  const vector = givenVector.length > 0 ? givenVector : nodeCrypto().randomBytes(vectorLength);
  const cipher = nodeCrypto().createCipheriv(algorithmOf(key, modeName), key, vector) as CipherGCM;
  if (tagLength > 0) cipher.setAAD(associated);
  const parts = [vector, cipher.update(plain), cipher.final()];
  return new Uint8Array(Buffer.concat(tagLength > 0 ? [...parts, cipher.getAuthTag()] : parts));
}

export function aesDecrypt(
  message: Uint8Array,
  key: Uint8Array,
  modeName: string,
  padding: string,
  associated: Uint8Array,
): Uint8Array {
  const { vectorLength, tagLength } = checkedMode(key, modeName, padding, associated);
  const tagStart = message.length - tagLength;
  if (tagStart < vectorLength) undecryptable();
  try {
    const vector = message.subarray(0, vectorLength);
    const cipher = nodeCrypto().createDecipheriv(algorithmOf(key, modeName), key, vector) as DecipherGCM;
    if (tagLength > 0) cipher.setAAD(associated).setAuthTag(message.subarray(tagStart));
    return new Uint8Array(Buffer.concat([cipher.update(message.subarray(vectorLength, tagStart)), cipher.final()]));
  } catch {
    return undecryptable();
  }
}

function undecryptable(): never {
  return fail(
    'INVALID_PARAMETER_VALUE.AES_CRYPTO_ERROR',
    'The message is damaged, or was encrypted with another key, mode or associated data. try_aes_decrypt gives null.',
  );
}
