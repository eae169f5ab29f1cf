import { unsupported } from '../../../compiler/errors.js';
import type { Settings } from '../../../compiler/settings.js';
import {
  flagOption,
  type FormatOptions,
  invalidOption,
  textFormatOptions,
  type TextFormatOptions,
  textOption,
} from '../text-format/options.js';

export interface XmlOptions extends TextFormatOptions {
  readonly rowTag: string;
  /** Starts the name of a field that stands for an attribute. */
  readonly attributePrefix: string;
  /** The field for an element's own text. */
  readonly valueTag: string;
  /** The field for the elements that no other field names. */
  readonly wildcard: string;
  /** Wraps the items of an array that lies right in another. */
  readonly itemTag: string;
  readonly indent: string;
  readonly nullValue: string | undefined;
  readonly trims: boolean;
  readonly skipsAttributes: boolean;
  readonly dropsPrefixes: boolean;
  readonly checksNames: boolean;
  readonly infersTypes: boolean;
}

export function xmlOptions(options: FormatOptions, settings: Settings): XmlOptions {
  if (textOption(options, 'rowValidationXSDPath') !== undefined) unsupported('checking XML against a schema file');
  const name = (option: string, fallback: string): string =>
    (textOption(options, option) ?? fallback) || invalidOption(option, '', 'a name');
  return {
    ...textFormatOptions(options, settings),
    rowTag: name('rowTag', 'ROW'),
    attributePrefix: textOption(options, 'attributePrefix') ?? '_',
    valueTag: name('valueTag', '_VALUE'),
    wildcard: name('wildcardColName', 'xs_any'),
    itemTag: name('arrayElementName', 'item'),
    indent: textOption(options, 'indent') ?? '    ',
    nullValue: textOption(options, 'nullValue'),
    trims: flagOption(options, 'ignoreSurroundingSpaces', true),
    skipsAttributes: flagOption(options, 'excludeAttribute', false),
    dropsPrefixes: flagOption(options, 'ignoreNamespace', false),
    checksNames: flagOption(options, 'validateName', true),
    infersTypes: flagOption(options, 'inferSchema', true),
  };
}
