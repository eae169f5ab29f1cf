import assert from 'node:assert/strict';
import { test } from 'node:test';
import { fuzz } from './supervise.js';
import * as targets from './targets.js';

for (const target of Object.keys(targets)) {
  test(`damaged ${target} input is read or clearly refused`, async () => {
    const faults = [];
    const { refused } = await fuzz({ target, from: 0, to: 25, onFault: (fault) => faults.push(fault) });
    assert.deepEqual(faults, []);
    assert.ok(refused > 0);
  });
}
