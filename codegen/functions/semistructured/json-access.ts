// Functions that look into JSON text without a schema.
import type { Expression } from '../../../compiler/plan/expression.js';
import type { BindContext } from '../../../compiler/plan/signature.js';
import { arrayType, INT, STRING, structField, structType } from '../../../compiler/types/data-type.js';
import type { Value } from '../../../compiler/types/value.js';
import { CompactWriter } from '../../support/json/compact.js';
import { JsonKind, ROOT, type JsonDocument } from '../../support/json/document.js';
import { FUNCTION_SYNTAX } from '../../support/json/options.js';
import { parseJsonPath, PathEvaluator } from '../../support/json/path.js';
import { RecentDocuments } from '../../support/json/recent-documents.js';
import { JsonScanner } from '../../support/json/scanner.js';
import { remembering } from '../../support/remember.js';
import { decodeUtf8, encodeUtf8, SliceBuffer } from '../../support/utf8.js';
import {
  generator,
  scalar,
  type FunctionRecord,
  type Implementation,
  type ScalarDefinition,
  type TaskFacts,
} from '../record.js';
import { requireAccepted } from '../arguments.js';

const documentsByTask = new WeakMap<TaskFacts, RecentDocuments>();

function documentsOf(task: TaskFacts): RecentDocuments {
  const documents = documentsByTask.get(task) ?? new RecentDocuments();
  documentsByTask.set(task, documents);
  return documents.addReader();
}

const READS_TEXT = {
  coerce: (args: readonly Expression[], context: BindContext) =>
    args.map((arg) => requireAccepted(arg, STRING, context)),
  nulls: 'propagateOrNull',
  strings: 'bytes',
} satisfies Partial<ScalarDefinition>;

/** Gives null unless the document is a container of the kind. */
function onRoot(kind: JsonKind, compute: (document: JsonDocument) => Value): ScalarDefinition['prepare'] {
  return (_site, task) => {
    const documents = documentsOf(task);
    return (bytes: Uint8Array, start: number, end: number) => {
      const document = documents.documentOf(bytes, start, end);
      return document?.kinds[ROOT] === kind ? compute(document) : null;
    };
  };
}

function countElements({ nexts }: JsonDocument): number {
  let count = 0;
  for (let element = ROOT + 1; element < nexts[ROOT]; element = nexts[element]) count++;
  return count;
}

function listNames(document: JsonDocument): string[] {
  const { nexts } = document;
  const names: string[] = [];
  for (let name = ROOT + 1; name < nexts[ROOT]; name = nexts[name + 1]) names.push(document.text(name));
  return names;
}

/** Of fields with the same name, the last that is not null wins. */
function fieldNode(document: JsonDocument, wanted: Uint8Array): number | undefined {
  const { kinds, nexts } = document;
  let found: number | undefined;
  for (let name = ROOT + 1; name < nexts[ROOT]; name = nexts[name + 1]) {
    if (kinds[name + 1] !== JsonKind.Null && document.textEquals(name, wanted, 0, wanted.length)) found = name + 1;
  }
  return found;
}

function prepareTuple(): Implementation<Value[][]> {
  const scanner = new JsonScanner(FUNCTION_SYNTAX);
  const input = new SliceBuffer();
  const writer = new CompactWriter();
  const encoded = remembering(encodeUtf8);
  return (json: string | null, ...names: (string | null)[]) => {
    const { bytes, end } = input.clear().appendText(json ?? '');
    const isObject = scanner.scan(bytes, 0, end) === 'value' && scanner.kinds[ROOT] === JsonKind.Object;
    return [
      names.map((name) => {
        const node = isObject && name !== null ? fieldNode(scanner, encoded(name)) : undefined;
        return node === undefined ? null : writer.contentOf(scanner, node);
      }),
    ];
  };
}

export const JSON_ACCESS_FUNCTIONS: readonly FunctionRecord[] = [
  scalar('get_json_object', {
    ...READS_TEXT,
    summary: "What a path selects in JSON text. A path is $, then any of .name, ['name'], [0] and [*].",
    example: [`get_json_object('{"tags":["new","red"]}', '$.tags[1]')`, 'red'],
    parameters: ['any', 'any'],
    returns: STRING,
    prepare: ({ constants: [, constant] }, task) => {
      const documents = documentsOf(task);
      const evaluator = new PathEvaluator();
      const pathOf = remembering(parseJsonPath);
      const fixedPath = typeof constant === 'string' ? parseJsonPath(constant) : undefined;
      return (bytes: Uint8Array, start: number, end: number, pathBytes: Uint8Array, from: number, to: number) => {
        const path = fixedPath ?? pathOf(decodeUtf8(pathBytes, from, to));
        const document = path && documents.documentOf(bytes, start, end);
        return path && document && evaluator.select(document, path);
      };
    },
  }),
  scalar('json_array_length', {
    ...READS_TEXT,
    summary: 'The number of elements in a JSON array, or NULL for any other text.',
    example: ["json_array_length('[7, [8, 9]]')", '2'],
    parameters: ['any'],
    returns: INT,
    prepare: onRoot(JsonKind.Array, countElements),
  }),
  scalar('json_object_keys', {
    ...READS_TEXT,
    summary: 'The names in a JSON object, or NULL for any other text.',
    example: [`json_object_keys('{"id":7,"size":{"x":1}}')`, '["id","size"]'],
    parameters: ['any'],
    returns: arrayType(STRING),
    prepare: onRoot(JsonKind.Object, listNames),
  }),
  generator('json_tuple', {
    summary: 'One row with the named fields of a JSON object, as strings.',
    example: [`json_tuple('{"id":7,"tag":"new"}', 'tag')`, 'new'],
    parameters: ['any', { accepts: 'any', repeats: true }],
    coerce: (args, context) =>
      args.every(({ type }) => type.kind === 'string') ? args : context.mismatch('json_tuple takes only strings.'),
    returns: (args) => structType(args.slice(1).map((_name, position) => structField(`c${position}`, STRING))),
    nulls: 'handle',
    prepare: prepareTuple,
  }),
];
