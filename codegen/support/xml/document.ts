// An XML record as named parts. The library is loaded by the first query that needs it, and reads no DTD.
import { createRequire } from 'node:module';
import type * as Xml from '@rgrove/parse-xml';
import type { XmlOptions } from './options.js';

export type XmlElement = Xml.XmlElement;

/** An attribute, a run of text or a child element, under the name of the field that would hold it. */
export type XmlPart = readonly [field: string, content: string | XmlElement];

/** The parser gives the root element, or undefined for text that is not well-formed. */
export function xmlParser(): (text: string) => XmlElement | undefined {
  const { parseXml } = createRequire(import.meta.url)('@rgrove/parse-xml') as typeof Xml;
  return (text) => {
    try {
      return parseXml(text).root ?? undefined;
    } catch {
      return undefined;
    }
  };
}

export function partsOf({ attributes, children }: XmlElement, options: XmlOptions): XmlPart[] {
  const local = (name: string): string => (options.dropsPrefixes ? name.slice(name.lastIndexOf(':') + 1) : name);
  const parts: XmlPart[] = options.skipsAttributes
    ? []
    : Object.entries(attributes).map(([name, value]) => [options.attributePrefix + local(name), value]);
  for (const child of children) {
    if (isElement(child)) parts.push([local(child.name), child]);
    else if (isText(child) && child.text.trim() !== '') parts.push([options.valueTag, child.text]);
  }
  return parts;
}

export function hasChildElements({ children }: XmlElement): boolean {
  return children.some(isElement);
}

/** What a STRING gets of an element. As in Spark, inner tags are spelled out, and nothing is escaped again. */
export function contentOf({ children }: XmlElement): string {
  const pieces = children.map((child) => {
    if (!isElement(child)) return isText(child) ? child.text : '';
    const attributes = Object.entries(child.attributes).map(([name, value]) => ` ${name}="${value}"`);
    return `<${child.name}${attributes.join('')}>${contentOf(child)}</${child.name}>`;
  });
  return pieces.join('');
}

function isElement(node: Xml.XmlNode): node is XmlElement {
  return node.type === 'element';
}

function isText(node: Xml.XmlNode): node is Xml.XmlText {
  return node.type === 'text';
}
