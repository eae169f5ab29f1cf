// Equality, order and hashing of operands of one type, written for that type.
import type { Block } from '../emit/block.js';
import { all, binary, type Code, constant, js, not } from '../emit/template.js';
import { layoutOf } from '../layout/column.js';
import { HASH_SEED, NULL_HASH } from '../layout/hash.js';
import { mayBeBig, type Operand, ZERO } from './operand.js';

/** Of two values that are not null. */
export function equal(block: Block, left: Operand, right: Operand): Code {
  const layout = layoutOf(left.type);
  if (left.hasWords && right.hasWords)
    return js`${block.unit.helper('equalText')}(${left.words(block)}, ${right.words(block)})`;
  if (layout === 'bytes' && (left.hasSlice || right.hasSlice || left.type.kind === 'binary')) {
    return js`${block.unit.helper('equalBytes')}(${left.slice(block)}, ${right.slice(block)})`;
  }
  if (layout === 'float64' || layout === 'list' || layout === 'struct') return js`${order(block, left, right)} === 0`;
  if (mayBeBig(left.type) && left.hasParts && right.hasParts) {
    const others = right.parts(block);
    return all(
      ...left
        .parts(block)
        .map((part, index) => (part === ZERO && others[index] === ZERO ? undefined : js`${part} === ${others[index]}`)),
    ) as Code;
  }
  return js`${left.value(block)} === ${right.value(block)}`;
}

/** Equality in which null equals null. */
export function sameKey(block: Block, left: Operand, right: Operand): Code {
  const same = equal(block, left, right);
  if (left.isNull && right.isNull) return js`${left.isNull} ? ${right.isNull} : ${not(right.isNull)} && ${same}`;
  const isNull = left.isNull ?? right.isNull;
  return isNull ? js`${not(isNull)} && ${same}` : same;
}

/** Negative, zero or positive, for two values that are not null. */
export function order(block: Block, left: Operand, right: Operand): Code {
  const { unit } = block;
  switch (layoutOf(left.type)) {
    case 'bytes':
      return js`${unit.helper('compareBytes')}(${left.slice(block)}, ${right.slice(block)})`;
    case 'float64':
      return js`${unit.helper('compareDoubles')}(${left.value(block)}, ${right.value(block)})`;
    case 'list':
    case 'struct':
      return js`${unit.bind('compare', { kind: 'comparator', type: left.type })}(${left.value(block)}, ${right.value(block)})`;
    default:
      return js`${unit.helper('compareExact')}(${left.value(block)}, ${right.value(block)})`;
  }
}

export function ordered(block: Block, left: Operand, operator: '<' | '<=' | '>' | '>=', right: Operand): Code {
  const layout = layoutOf(left.type);
  const isPlain = layout === 'int32' || layout === 'wide' || layout === 'flag';
  return isPlain
    ? binary(left.value(block), operator, right.value(block))
    : binary(order(block, left, right), operator, ZERO);
}

export function hashOf(block: Block, keys: readonly Operand[]): Code {
  return keys.reduce((hash, key) => {
    const present = hashPresent(block, hash, key);
    return block.constant(
      'hash',
      key.isNull ? js`${key.isNull} ? ${block.unit.helper('hashInt')}(${hash}, ${NULL_HASH}) : ${present}` : present,
    );
  }, constant(HASH_SEED));
}

function hashPresent(block: Block, hash: Code, key: Operand): Code {
  const { unit } = block;
  switch (layoutOf(key.type)) {
    case 'flag':
      return js`${unit.helper('hashInt')}(${hash}, ${key.value(block)} ? 1 : 0)`;
    case 'int32':
      return js`${unit.helper('hashInt')}(${hash}, ${key.value(block)})`;
    case 'float64':
      return js`${unit.helper('hashDouble')}(${hash}, ${key.value(block)})`;
    case 'wide':
      return js`${unit.helper('hashWide')}(${hash}, ${key.parts(block).slice(0, 2)})`;
    case 'bytes':
      return key.hasWords
        ? js`${unit.helper('hashText')}(${hash}, ${key.words(block)})`
        : js`${unit.helper('hashBytes')}(${hash}, ${key.slice(block)})`;
    default:
      return js`${unit.helper('hashValue')}(${hash}, ${key.value(block)})`;
  }
}
