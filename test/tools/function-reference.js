// Makes the text of docs/functions.md from the function records.
import { FAMILIES } from '../../dist/codegen/functions/families.js';
import { usageOf } from '../../dist/codegen/functions/usage.js';

export const REFERENCE_FILE = new URL('../../docs/functions.md', import.meta.url);

const INTRODUCTION = `# Built-in functions

\`npm run docs:functions\` writes this page from the records in \`codegen/functions\`. Every example runs as a test, and
\`npm run confirm:examples\` checks its result against Apache Spark.

Brackets mark an optional argument, and \`...\` one that may repeat. An argument of another type is cast where Spark
casts it. A name before a colon lets you write \`name => value\`.`;

export function functionReference() {
  const families = Object.entries(FAMILIES);
  const contents = families.map(([title]) => `- [${title}](#${anchorOf(title)})`).join('\n');
  return `${[INTRODUCTION, contents, ...families.map(familySection)].join('\n\n')}\n`;
}

function anchorOf(title) {
  return title
    .toLowerCase()
    .replace(/[^\w -]/g, '')
    .replaceAll(' ', '-');
}

function familySection([title, records]) {
  const listed = records.filter((record) => !record.internal).sort((left, right) => (left.name < right.name ? -1 : 1));
  const header = [['Function', 'What it gives', 'Example', 'Result'], Array(4).fill('---')];
  return `## ${title}\n\n${[...header, ...listed.map(recordCells)].map(tableRow).join('\n')}`;
}

function recordCells(record) {
  const { summary, aliases = [], example = ['', ''] } = record;
  const otherNames = aliases.length > 0 ? ` Also named ${aliases.map(code).join(', ')}.` : '';
  return [
    code(usageOf(record)),
    summary + otherNames,
    ...example.map((text) => text.split('\n').map(code).join('<br>')),
  ];
}

function code(text) {
  if (text === '') return '';
  return text.includes('`') ? `\`\` ${text} \`\`` : `\`${text}\``;
}

function tableRow(cells) {
  return `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
}
