// XPath 1.0 over XML text. The libraries are loaded by the first query that needs them.
import { createRequire } from 'node:module';
import type * as Dom from '@xmldom/xmldom';
import { fail } from '../../compiler/errors.js';

/** What a path gives, which converts as XPath's own functions `string`, `number` and `boolean` do. */
export interface XPathResult {
  stringValue(): string;
  numberValue(): number;
  booleanValue(): boolean;
  /** Present on a set of nodes, which it gives in the document's order. */
  toArray?(): { readonly nodeValue: string | null }[];
}

/** The package's own declarations lack this part, and would bring in the types of a browser. */
interface XPathLibrary {
  parse(path: string): { evaluate(options: { node: Dom.Document; allowAnyNamespaceForNoPrefix: true }): XPathResult };
}

const SHOWN_CHARACTERS = 100;

export function prepareXPath(path: string): (xml: string) => XPathResult {
  const require = createRequire(import.meta.url);
  const { DOMParser, onWarningStopParsing } = require('@xmldom/xmldom') as typeof Dom;
  // It reads no DTD and no external entity.
  const parser = new DOMParser({ onError: onWarningStopParsing });
  const isNoPath = (): string => `'${path}' is not a valid XPath`;
  const compiled = explained(() => (require('xpath') as XPathLibrary).parse(path), isNoPath);
  return (xml) => {
    const isNoXml = (): string => `The text '${xml.slice(0, SHOWN_CHARACTERS)}' is not well-formed XML`;
    const node = explained(() => parser.parseFromString(xml, 'text/xml'), isNoXml);
    // As in Spark, a default namespace hides no element.
    return explained(() => compiled.evaluate({ node, allowAnyNamespaceForNoPrefix: true }), isNoPath);
  };
}

function explained<Result>(work: () => Result, problem: () => string): Result {
  try {
    return work();
  } catch (error) {
    return fail('INVALID_PARAMETER_VALUE', `${problem()}: ${(error as Error).message.split('\n')[0]}`);
  }
}
