import { booleanSetting, type Settings } from '../../../compiler/settings.js';
import { flagOption, textFormatOptions, type FormatOptions, type TextFormatOptions } from '../text-format/options.js';

/** What a document may hold beyond the JSON standard. */
export interface JsonSyntax {
  readonly comments: boolean;
  readonly unquotedNames: boolean;
  readonly singleQuotes: boolean;
  readonly leadingZeros: boolean;
  readonly nonNumericNumbers: boolean;
  readonly anyEscape: boolean;
  readonly controlCharacters: boolean;
}

/** For the functions that take no options, such as get_json_object. */
export const FUNCTION_SYNTAX: JsonSyntax = {
  comments: false,
  unquotedNames: false,
  singleQuotes: true,
  leadingZeros: false,
  nonNumericNumbers: false,
  anyEscape: false,
  controlCharacters: true,
};

export interface JsonOptions extends TextFormatOptions {
  readonly syntax: JsonSyntax;
  readonly primitivesAsString: boolean;
  readonly inferTimestamp: boolean;
  readonly dropFieldIfAllNull: boolean;
  readonly ignoreNullFields: boolean;
  readonly pretty: boolean;
}

export function jsonOptions(options: FormatOptions, settings: Settings): JsonOptions {
  const flag = (name: string, fallback = false): boolean => flagOption(options, name, fallback);
  return {
    ...textFormatOptions(options, settings),
    syntax: {
      comments: flag('allowComments'),
      unquotedNames: flag('allowUnquotedFieldNames'),
      singleQuotes: flag('allowSingleQuotes', true),
      leadingZeros: flag('allowNumericLeadingZeros'),
      nonNumericNumbers: flag('allowNonNumericNumbers', true),
      anyEscape: flag('allowBackslashEscapingAnyCharacter'),
      controlCharacters: flag('allowUnquotedControlChars'),
    },
    primitivesAsString: flag('primitivesAsString'),
    inferTimestamp: flag('inferTimestamp'),
    dropFieldIfAllNull: flag('dropFieldIfAllNull'),
    ignoreNullFields: flag(
      'ignoreNullFields',
      booleanSetting(settings, 'spark.sql.jsonGenerator.ignoreNullFields', true),
    ),
    pretty: flag('pretty'),
  };
}
