// Asks Apache Spark about every statement of some SQL test files, and writes its answers into them.
// Usage: npm run record -- [part of a path]...      With none, it takes the files that lack an answer.
import { readFileSync, writeFileSync } from 'node:fs';
import { askSpark } from './ask-spark.js';
import { answerOf, findSqlFiles, parseSqlFile, printSqlFile } from './sql-file.js';

const filters = process.argv.slice(2);
const files = findSqlFiles(filters)
  .map((path) => ({ path, ...parseSqlFile(readFileSync(path, 'utf8')) }))
  .filter(({ statements }) => filters.length > 0 || statements.some(({ verdict }) => verdict === undefined));
if (files.length === 0) throw new Error('There is no file to record.');

const replies = askSpark(files.map(({ statements }) => statements.map(({ sql }) => sql)));
for (const [fileIndex, file] of files.entries()) {
  for (const [index, statement] of file.statements.entries()) {
    const reply = replies[fileIndex][index];
    const answer = answerOf(reply);
    // A new error is often a slip in the test, so show what Spark said.
    if (reply.error && answer.verdict !== statement.verdict) console.log(`  line ${statement.line}: ${reply.message}`);
    Object.assign(statement, answer);
  }
  writeFileSync(file.path, printSqlFile(file));
  console.log(`Recorded ${file.statements.length} statements in ${file.path}`);
}
