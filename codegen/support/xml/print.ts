// Prints a struct as an XML element.
import { fail } from '../../../compiler/errors.js';
import { isDatetime } from '../../../compiler/types/cast-rules.js';
import { type DataType, typeSql } from '../../../compiler/types/data-type.js';
import type { MapValue, Value } from '../../../compiler/types/value.js';
import { prepareText } from '../cast/to-text.js';
import { datetimeFormatter } from '../text-format/values.js';
import type { XmlOptions } from './options.js';

/** A field of a struct, an entry of a map or an item of an array. */
type Member = readonly [name: string, type: DataType, value: Value];

const NAME = /^[\p{L}_:][\p{L}\p{M}\p{N}_:.·-]*$/u;
const CONTROL_CHARACTER = /[^\t\n\r -\uffff]/;
const SPECIAL_IN_TEXT = /[<&\r]|(?<=^|\])>/g;
const SPECIAL_IN_ATTRIBUTE = /[<&"\t\n\r]/g;
const ENTITIES: Readonly<Record<string, string>> = { '<': '&lt;', '>': '&gt;', '&': '&amp;', '"': '&quot;' };

export class XmlPrinter {
  private readonly printers = new Map<DataType, (value: never) => string>();

  constructor(private readonly options: XmlOptions) {}

  row(type: DataType, value: Value): string {
    const { rowTag, indent } = this.options;
    return this.element([rowTag, type, value], 0) + (indent === '' ? '\n' : '');
  }

  private element([name, type, value]: Member, depth: number): string {
    const { attributePrefix, valueTag } = this.options;
    const members = this.membersOf(type, value).filter(([, , each]) => this.isWritten(each));
    const isAttribute = ([field]: Member): boolean =>
      attributePrefix !== '' && field.startsWith(attributePrefix) && field !== valueTag;
    const attributes = members.filter(isAttribute).map((member) => this.attribute(member));
    const content = members.filter((member) => !isAttribute(member)).flatMap((member) => this.repeated(member));
    const start = `<${this.checked(name)}${attributes.join('')}`;
    if (content.length === 0) return `${start}/>`;
    const pieces = content.map((member) =>
      member[0] === valueTag
        ? escape(this.text(member), SPECIAL_IN_TEXT)
        : this.lineAt(depth + 1) + this.element(member, depth + 1),
    );
    const isOnlyText = content.every(([field]) => field === valueTag);
    return `${start}>${pieces.join('')}${isOnlyText ? '' : this.lineAt(depth)}</${name}>`;
  }

  private membersOf(type: DataType, value: Value): Member[] {
    if (value !== null && type.kind === 'struct') {
      return type.fields.map((field, position) => [field.name, field.type, (value as Value[])[position]]);
    }
    if (value !== null && type.kind === 'map') {
      const { keys, values } = value as MapValue;
      return keys.map((key, position) => [this.text(['', type.key, key]), type.value, values[position]]);
    }
    return [[value !== null && type.kind === 'array' ? this.options.itemTag : this.options.valueTag, type, value]];
  }

  /** An array gives an element of its name for each item. */
  private repeated(member: Member): Member[] {
    const [name, type, value] = member;
    if (type.kind !== 'array' || value === null) return [member];
    return (value as Value[]).filter((item) => this.isWritten(item)).map((item) => [name, type.element, item]);
  }

  private isWritten(value: Value): boolean {
    return value !== null || this.options.nullValue !== undefined;
  }

  private attribute(member: Member): string {
    const name = this.checked(member[0].slice(this.options.attributePrefix.length));
    const [, type, value] = member;
    // As in Spark, a date is its number of days here, and a timestamp its microseconds.
    const text = isDatetime(type) && value !== null ? String(value) : this.text(member);
    return ` ${name}="${escape(text, SPECIAL_IN_ATTRIBUTE)}"`;
  }

  private text([, type, value]: Member): string {
    if (value === null) return this.options.nullValue ?? '';
    const print = this.printers.get(type) ?? textPrinter(type, this.options);
    this.printers.set(type, print);
    return print(value as never);
  }

  private lineAt(depth: number): string {
    const { indent } = this.options;
    return indent && `\n${indent.repeat(depth)}`;
  }

  private checked(name: string): string {
    if (!this.options.checksNames || NAME.test(name)) return name;
    return fail('INVALID_PARAMETER_VALUE', `to_xml cannot write '${name}', which is no name in XML. Rename the field.`);
  }
}

function textPrinter(type: DataType, options: XmlOptions): (value: never) => string {
  if (type.kind.endsWith('Interval')) {
    fail('INVALID_PARAMETER_VALUE', `to_xml cannot write ${typeSql(type)}. Cast it to STRING.`);
  }
  if (isDatetime(type)) return datetimeFormatter(type, options);
  return prepareText(type, options.settings, { scientificDecimals: true });
}

function escape(text: string, special: RegExp): string {
  if (CONTROL_CHARACTER.test(text)) {
    fail('INVALID_PARAMETER_VALUE', 'to_xml cannot write a control character. Remove it with regexp_replace.');
  }
  return text.replace(special, (character) => ENTITIES[character] ?? `&#x${character.charCodeAt(0).toString(16)};`);
}
