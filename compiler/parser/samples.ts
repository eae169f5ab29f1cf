import type { UnresolvedPlan } from '../plan/unresolved.js';
import { toWide } from '../types/value.js';
import { expressionOf } from './expressions.js';
import { wholeNumberOf } from './numbers.js';
import type { Syntax } from './syntax.js';

export function applySample(child: UnresolvedPlan, node: Syntax | undefined): UnresolvedPlan {
  if (!node) return child;
  const { origin } = node;
  const size = node.find('sampleSize');
  if (size?.has('ROWS')) return { kind: 'limit', child, count: expressionOf(size.first), origin };
  const upper = fractionOf(node);
  if (!(upper >= 0 && upper <= 1)) node.reject('A sample takes between 0 and 100 percent of the rows.');
  return { kind: 'sample', child, lower: 0, upper, withReplacement: false, seed: node.maybe('number', seedOf), origin };
}

function fractionOf(node: Syntax): number {
  const percent = node.find('samplePercent')?.first;
  if (percent) return ((percent.has('-') ? -1 : 1) * Number(percent.last.text)) / 100;
  const bucket = node.find('sampleBucket');
  if (!bucket || bucket.has('ON')) node.reject('TABLESAMPLE takes (n PERCENT), (n ROWS) or (BUCKET n OUT OF m).');
  const [taken, total] = bucket.all('number').map(wholeNumberOf);
  return taken / total;
}

function seedOf(node: Syntax): number | bigint {
  const seed = wholeNumberOf(node);
  return Number.isSafeInteger(seed) ? seed : toWide(BigInt.asIntN(64, BigInt(node.text)));
}
