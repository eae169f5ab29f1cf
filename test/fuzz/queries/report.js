import { columnsOf, respell } from './judge.js';

const MOST_ROWS = 4;

/** The query, and where two answers to it part. Each side is `[label, answer]`. */
export function describeDifference(query, ...sides) {
  const lines = [`-- Query ${query.number}, ANSI mode ${query.ansi ? 'on' : 'off'}`, `${query.text};`];
  const [first, second] = sides.map(([, answer]) => answer);
  for (const [label, answer] of sides) {
    const other = answer === first ? second : first;
    if (answer.error) {
      lines.push(`${label}: ${answer.error} ${answer.message.slice(0, 400)}`);
    } else {
      lines.push(
        `${label}: ${answer.rows.length} rows${other.schema && other.schema !== answer.schema ? ` of ${answer.schema}` : ''}`,
      );
      lines.push(
        ...ownRows(answer, other)
          .slice(0, MOST_ROWS)
          .map((row) => `  ${row.replaceAll('\t', ' | ')}`),
      );
    }
  }
  return lines.join('\n');
}

/** The rows that the other answer lacks. */
function ownRows(answer, other) {
  const rest = respelledRows(other);
  return respelledRows(answer)
    .sort()
    .filter((row) => {
      const index = rest.indexOf(row);
      if (index >= 0) rest.splice(index, 1);
      return index < 0;
    });
}

function respelledRows({ schema, rows = [] }) {
  const columns = schema ? columnsOf(schema) : [];
  return rows.map((row) =>
    row
      .split('\t')
      .map((cell, index) => respell(cell, columns[index]?.type))
      .join('\t'),
  );
}
