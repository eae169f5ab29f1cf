import { textOption } from '../../../codegen/support/text-format/options.js';
import { fail } from '../../../compiler/errors.js';
import type { WritableCodec } from '../codecs/compressors.js';
import type { WriterSpec } from '../files/format.js';

export interface ColumnarCodec {
  readonly codec: WritableCodec;
  /** Its number in the format's metadata. */
  readonly id: number;
  /** What it adds to a file's name. */
  readonly ending: string;
}

/** Spark's own option wins over that of the format's library, and either over the session's setting. */
export function requestedCodec({ options, settings }: WriterSpec, option: string, setting: string): string | undefined {
  return textOption(options, 'compression') ?? textOption(options, option) ?? settings.values.get(setting);
}

export function chooseCodec<Choice>(name: string, choices: Readonly<Record<string, Choice>>): Choice {
  const key = name.toLowerCase() === 'uncompressed' ? 'none' : name.toLowerCase();
  if (Object.hasOwn(choices, key)) return choices[key];
  return fail(
    'CODEC_NOT_AVAILABLE.WITH_AVAILABLE_CODECS_SUGGESTION',
    `This format cannot be written with the compression '${name}'. Use one of ${Object.keys(choices).join(', ')}.`,
  );
}
