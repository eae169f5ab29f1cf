// Queries that Spark 4.1 refuses, so that no recorded answer can serve.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { query, run } from './plans.js';

const PETS = "VALUES (1, 'cat', 4), (2, 'cat', 3), (3, 'dog', 30) AS pets(id, kind, weight)";

const CASES = [
  [
    'a subquery reads a column two queries up',
    `SELECT (SELECT (SELECT weight + 1)) FROM ${PETS} ORDER BY id`,
    [[5], [4], [31]],
  ],
  [
    'a subquery in a sort key reads a column that is not selected',
    `SELECT id FROM ${PETS} ORDER BY (SELECT weight)`,
    [[2], [1], [3]],
  ],
  [
    'a subquery beside an aggregate reads a key',
    `SELECT (SELECT upper(kind)) AS k, count(*) FROM ${PETS} GROUP BY ROLLUP(kind) ORDER BY k`,
    [
      [null, 3],
      ['CAT', 2],
      ['DOG', 1],
    ],
  ],
  [
    'a window function is a sort key',
    `SELECT id FROM ${PETS} ORDER BY rank() OVER (ORDER BY weight DESC)`,
    [[3], [1], [2]],
  ],
  [
    'a window function reads an alias',
    `SELECT weight * 2 AS twice, sum(twice) OVER () FROM ${PETS} ORDER BY 1`,
    [
      [6, 74],
      [8, 74],
      [60, 74],
    ],
  ],
  [
    'HAVING filters the groups before a generator',
    `SELECT explode(array(min(id), max(id))) FROM ${PETS} GROUP BY kind HAVING count(*) > 1`,
    [[1], [2]],
  ],
];

for (const [title, sql, rows] of CASES) {
  test(title, async () => assert.deepEqual((await run(query(sql))).rows, rows));
}
