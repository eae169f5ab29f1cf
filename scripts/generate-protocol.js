// Makes the typed messages of Spark Connect from descriptors.json, by handing them to protoc-gen-es as protoc would.
import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { create, fromBinary, fromJson, toBinary } from '@bufbuild/protobuf';
import * as wellKnown from '@bufbuild/protobuf/wkt';

const FOLDER = 'runtime/connect/protocol';
const OUTPUT = join(FOLDER, 'generated');
const IMPORTED = ['any', 'duration', 'timestamp'].map((name) => wellKnown[`file_google_protobuf_${name}`].proto);

function restoreJsonNames({ field: fields, nestedType }) {
  for (const field of fields) field.jsonName = field.name.replace(/_(.)/g, (_, letter) => letter.toUpperCase());
  nestedType.forEach(restoreJsonNames);
}

const descriptors = JSON.parse(readFileSync(join(FOLDER, 'descriptors.json'), 'utf8'));
const { file: files } = fromJson(wellKnown.FileDescriptorSetSchema, descriptors);
for (const file of files) file.messageType.forEach(restoreJsonNames);

const request = create(wellKnown.CodeGeneratorRequestSchema, {
  fileToGenerate: files.map(({ name }) => name),
  protoFile: [...IMPORTED, ...files],
  parameter: 'target=ts,import_extension=js',
});
const plugin = createRequire(import.meta.url).resolve('@bufbuild/protoc-gen-es/bin/protoc-gen-es');
const answer = execFileSync(process.execPath, [plugin], {
  input: toBinary(wellKnown.CodeGeneratorRequestSchema, request),
  maxBuffer: Infinity,
});
const response = fromBinary(wellKnown.CodeGeneratorResponseSchema, answer);
if (response.error) throw new Error(response.error);

rmSync(OUTPUT, { recursive: true, force: true });
for (const { name, content } of response.file) {
  mkdirSync(dirname(join(OUTPUT, name)), { recursive: true });
  writeFileSync(join(OUTPUT, name), content);
}
