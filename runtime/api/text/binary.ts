import type { Settings } from '../../../compiler/settings.js';

type BinaryPrinter = (bytes: Uint8Array) => string;

const hex: BinaryPrinter = (bytes) => Buffer.from(bytes).toString('hex').toUpperCase();

export const BINARY_STYLES = {
  'UTF-8': (bytes) => Buffer.from(bytes).toString(),
  BASIC: (bytes) => `[${new Int8Array(bytes).join(', ')}]`,
  BASE64: (bytes) => Buffer.from(bytes).toString('base64').replace(/=+$/, ''),
  HEX: hex,
  HEX_DISCRETE: (bytes) => `[${hex(bytes).replace(/..(?!$)/g, '$& ')}]`,
} satisfies Record<string, BinaryPrinter>;

type BinaryStyle = keyof typeof BINARY_STYLES;

export function binaryPrinter(settings: Settings, fallback: BinaryStyle): BinaryPrinter {
  const style = settings.values.get('spark.sql.binaryOutputStyle')?.trim().toUpperCase() as BinaryStyle | undefined;
  return BINARY_STYLES[style ?? fallback];
}
