// The paths of get_json_object: `$`, then any of `.name`, `['name']`, `[0]` and `[*]`.
import { encodeUtf8, type ByteSlice } from '../utf8.js';
import { CompactWriter } from './compact.js';
import { JsonKind, ROOT, type JsonDocument } from './document.js';

const EVERY_ELEMENT = -1;

/** A name in UTF-8, an index, or EVERY_ELEMENT. */
type Step = Uint8Array | number;
type JsonPath = readonly Step[];

/** Null for a path that can match nothing: one that is malformed, or has a wildcard for names, as in Spark. */
export function parseJsonPath(text: string): JsonPath | null {
  if (!text.startsWith('$')) return null;
  const step = /\s*(?:\.\*|\['\*'\])|\.\s*([^.[]+)|\s*\['\s*([^'?]+)'\]|\[(?:(\*)|\s*(\d+))\]/y;
  const steps: Step[] = [];
  for (step.lastIndex = 1; step.lastIndex < text.trimEnd().length;) {
    const [, dotted, bracketed, every, index] = step.exec(text) ?? [];
    const name = dotted ?? bracketed;
    if (name !== undefined) steps.push(encodeUtf8(name));
    else if (every ?? index) steps.push(every ? EVERY_ELEMENT : Number(index));
    else return null;
  }
  return steps;
}

/** `raw` writes a string without quotes. `flat` writes the elements of arrays in place of the arrays. */
type Style = 'raw' | 'quoted' | 'flat';

const OPEN_BRACKET = 0x5b;

/** Writes what a path selects. Each private step tells whether it found anything. */
export class PathEvaluator {
  private readonly output = new CompactWriter();
  private path: JsonPath = [];

  select(document: JsonDocument, path: JsonPath): ByteSlice | null {
    this.path = path;
    this.output.clear().escapesSurrogates = true;
    return this.visit(document, ROOT, 0, 'raw') ? this.output : null;
  }

  private visit(document: JsonDocument, node: number, depth: number, style: Style): boolean {
    if (depth === this.path.length) return this.write(document, node, style);
    const step = this.path[depth];
    if (typeof step !== 'number') return this.visitField(document, node, step, depth + 1, style);
    if (document.kinds[node] !== JsonKind.Array) return false;
    if (step === EVERY_ELEMENT) return this.visitAll(document, node, depth + 1, style);
    let element = node + 1;
    for (let index = 0; index < step && element < document.nexts[node]; index++) element = document.nexts[element];
    const nextStyle = this.path[depth + 1] === EVERY_ELEMENT ? 'quoted' : style;
    return element < document.nexts[node] && this.visit(document, element, depth + 1, nextStyle);
  }

  /** Of fields with the same name, the first in which the rest of the path finds something wins. */
  private visitField(document: JsonDocument, node: number, wanted: Uint8Array, depth: number, style: Style): boolean {
    const { kinds, nexts } = document;
    if (kinds[node] !== JsonKind.Object) return false;
    for (let name = node + 1; name < nexts[node]; name = nexts[name + 1]) {
      const matches = document.textEquals(name, wanted, 0, wanted.length) && kinds[name + 1] !== JsonKind.Null;
      if (matches && this.visit(document, name + 1, depth, style)) return true;
    }
    return false;
  }

  /** `[*][*]` flattens. An outermost `[*]` drops its brackets around a single match. */
  private visitAll(document: JsonDocument, node: number, depth: number, style: Style): boolean {
    const { output } = this;
    const flattens = this.path[depth] === EVERY_ELEMENT;
    const before = output.end;
    const bracket = this.separated().end;
    output.appendText('[');
    if (!flattens && style !== 'quoted') output.escapesSurrogates = false;
    const matches = flattens
      ? this.countMatches(document, node, depth + 1, 'flat')
      : this.countMatches(document, node, depth, style === 'flat' ? 'flat' : 'quoted');
    if (flattens || style === 'quoted' || matches > 1) output.appendText(']');
    else if (matches === 0) output.end = before;
    else output.bytes.copyWithin(bracket, bracket + 1, output.end--);
    return matches > 0;
  }

  private countMatches(document: JsonDocument, array: number, depth: number, style: Style): number {
    let matches = 0;
    for (let element = array + 1; element < document.nexts[array]; element = document.nexts[element]) {
      if (this.visit(document, element, depth, style)) matches++;
    }
    return matches;
  }

  private write(document: JsonDocument, node: number, style: Style): boolean {
    if (style === 'flat' && document.kinds[node] === JsonKind.Array) {
      return this.countMatches(document, node, this.path.length, style) > 0;
    }
    if (style === 'raw') this.output.writeContent(document, node);
    else this.separated().writeValue(document, node);
    return true;
  }

  private separated(): CompactWriter {
    const { output } = this;
    return output.end === 0 || output.bytes[output.end - 1] === OPEN_BRACKET ? output : output.appendText(',');
  }
}
