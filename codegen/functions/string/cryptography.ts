import { FiresteelError } from '../../../compiler/errors.js';
import { literal } from '../../../compiler/plan/expression.js';
import { BINARY, INT, LONG, STRING } from '../../../compiler/types/data-type.js';
import { aesDecrypt, aesEncrypt } from '../../support/encoding/aes.js';
import { hexDigest, prepareCrc32 } from '../../support/encoding/digest.js';
import { optionalString } from '../arguments.js';
import { scalar } from '../record.js';

const SHA2_SIZES = [224, 256, 384, 512];

const OPTIONAL_BYTES = { accepts: BINARY, default: literal('', STRING) };
const AES_PARAMETERS = [BINARY, BINARY, optionalString('GCM'), optionalString('DEFAULT'), OPTIONAL_BYTES];

function tryAesDecrypt(...args: Parameters<typeof aesDecrypt>): Uint8Array | null {
  try {
    return aesDecrypt(...args);
  } catch (error) {
    if (error instanceof FiresteelError) return null;
    throw error;
  }
}

export const CRYPTOGRAPHY_FUNCTIONS = [
  scalar('md5', {
    summary: 'The MD5 digest, in hexadecimal.',
    example: ["md5('')", 'd41d8cd98f00b204e9800998ecf8427e'],
    parameters: [BINARY],
    returns: STRING,
    call: (bytes: Uint8Array) => hexDigest('md5', bytes),
  }),
  scalar('sha1', {
    aliases: ['sha'],
    summary: 'The SHA-1 digest, in hexadecimal.',
    example: ["sha1('')", 'da39a3ee5e6b4b0d3255bfef95601890afd80709'],
    parameters: [BINARY],
    returns: STRING,
    call: (bytes: Uint8Array) => hexDigest('sha1', bytes),
  }),
  scalar('sha2', {
    summary: 'The SHA-2 digest of 224, 256, 384 or 512 bits, in hexadecimal. 0 means 256, and other sizes give null.',
    example: ["sha2('a', 224)", 'abd37534c7d9a2efb9465de931cd7055ffdb8879563ae98078d6d6d5'],
    parameters: [BINARY, INT],
    returns: STRING,
    nulls: 'propagateOrNull',
    call(bytes: Uint8Array, bits: number) {
      const size = bits || 256;
      return SHA2_SIZES.includes(size) ? hexDigest(`sha${size}`, bytes) : null;
    },
  }),
  scalar('crc32', {
    summary: 'The CRC-32 checksum.',
    example: ["crc32('123456789')", '3421780262'],
    parameters: [BINARY],
    returns: LONG,
    strings: 'bytes',
    prepare: prepareCrc32,
  }),
  scalar('aes_encrypt', {
    summary:
      'Encrypts with a key of 16, 24 or 32 bytes. A mode (GCM, CBC or ECB), a padding, an initialization vector, ' +
      'which is otherwise random, and associated data may follow.',
    example: ["hex(aes_encrypt('ember', '0123456789abcdef', 'ECB'))", 'F32DDB22321F60545737A4F9499C1275'],
    parameters: [...AES_PARAMETERS, OPTIONAL_BYTES],
    returns: BINARY,
    call: aesEncrypt,
  }),
  scalar('aes_decrypt', {
    summary: 'Undoes `aes_encrypt`, given the same key, mode, padding and associated data.',
    example: ["aes_decrypt(aes_encrypt('ember', '0123456789abcdef'), '0123456789abcdef')", 'ember'],
    parameters: AES_PARAMETERS,
    returns: BINARY,
    call: aesDecrypt,
  }),
  scalar('try_aes_decrypt', {
    summary: 'As `aes_decrypt`, but a message that cannot be decrypted gives null.',
    example: ["try_aes_decrypt('noise', '0123456789abcdef')", 'NULL'],
    parameters: AES_PARAMETERS,
    returns: BINARY,
    nulls: 'propagateOrNull',
    call: tryAesDecrypt,
  }),
];
