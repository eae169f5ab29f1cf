import { type JsonOptions, jsonOptions } from '../../../codegen/support/json/options.js';
import { JsonScanner } from '../../../codegen/support/json/scanner.js';
import { flagOption } from '../../../codegen/support/text-format/options.js';
import { corruptColumnOf } from '../../../codegen/support/text-format/schema.js';
import { encodeUtf8 } from '../../../codegen/support/utf8.js';
import type { FileFormat } from '../files/format.js';
import { LINE_FEED, RETURN } from '../lines/input.js';
import type { RecordRange } from '../lines/parts.js';
import { recordTable, type Sample, takeSample } from '../lines/sample.js';
import { overWindow } from '../lines/window.js';
import { lineAt } from './documents.js';
import { inferJsonSchema, inferJsonTypes } from './infer.js';
import { readJson } from './read.js';

export const format: FileFormat = {
  async open(files, context) {
    const sample = await takeSample(files, context);
    const { findings } = sample;
    if (context.detectsLayout && /^\s*\/[/*]/.test(sample.text)) findings.set('allowComments', 'true');
    const options = jsonOptions(findings.options, context.settings);
    if (context.detectsLayout && findings.isUnset('multiLine', 'lineSep')) detectLayout(sample, options);
    findings.report(sample.path, context.notify);
    const schema =
      context.schema ?? (files.length === 0 ? undefined : await inferJsonSchema(files, findings.options, context));
    if (schema !== undefined) corruptColumnOf(schema, options);
    return recordTable(files, sample, schema, flagOption(findings.options, 'multiLine', false));
  },
  read: (file, range: RecordRange, request) => overWindow(file, range, (window) => readJson(window, range, request)),
  infer: inferJsonTypes,
  createWriter: async (spec) => (await import('./write.js')).createJsonWriter(spec),
};

/** Records are not lines when the first value goes on, as valid JSON, past the first line's end. */
function detectLayout({ text, isWhole, findings }: Sample, { syntax }: JsonOptions): void {
  const bytes = encodeUtf8(text.trim());
  const scanner = new JsonScanner(syntax);
  const outcome = scanner.scan(bytes, 0, bytes.length);
  const isValid = outcome === 'value' || (!isWhole && scanner.position === bytes.length);
  if (!isValid && /^\s*(?:\[\s*\{|[[{])[ \t]*[\r\n]/.test(text)) {
    const skippedLines = text.slice(0, text.search(/\S/)).split('\n').length - 1;
    const fault = `line ${skippedLines + lineAt(bytes, scanner.position)} is not valid: ${scanner.syntaxError}`;
    findings.remark(`This looks like JSON that spans lines, but ${fault}. So each line is read as a record.`);
  }
  if (!isValid || !bytes.subarray(0, scanner.position).some((byte) => byte === LINE_FEED || byte === RETURN)) return;
  findings.set('multiLine', 'true');
  // What follows the first value, here or in another file, would otherwise be lost without a word.
  if (scanner.position < bytes.length) findings.set('multipleValues', 'true');
  else findings.assume('multipleValues', 'true');
}
