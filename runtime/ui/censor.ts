import { visitPlanExpressions } from '../../compiler/analyzer/expressions/deep-walk.js';
import type { Expression } from '../../compiler/plan/expression.js';
import { expressionChildren, someExpression } from '../../compiler/plan/expression-tree.js';
import { printExpression } from '../../compiler/plan/print-expression.js';
import { hideSecrets, isCipher, isSecretName, MIN_KNOWN_LENGTH, secretsIn } from '../../compiler/secrets.js';
import type { Program } from '../scheduler/program.js';

/** All text of one query passes through this on its way into the history. */
export class Censor {
  private readonly secrets: readonly string[];

  constructor(program: Program, sql = '') {
    const secrets = new Set(secretsIn(sql));
    for (const [key, value] of program.settings.values) if (isSecretName(key)) secrets.add(value);
    visitPlanExpressions(program.logical, (node) => secretOperands(node).forEach((secret) => secrets.add(secret)));
    // Keys such as fs.s3a.path.style.access.token.enabled hold no secret, and their values are common words.
    this.secrets = [...secrets]
      .filter((secret) => secret.length >= MIN_KNOWN_LENGTH && !/^(true|false)$/i.test(secret))
      .sort((one, other) => other.length - one.length);
  }

  /** A copy, since a slice would keep the whole of a long text in memory. */
  clean(text: string, maxLength: number): string {
    const hidden = hideSecrets(text, this.secrets);
    return Buffer.from(hidden.length > maxLength ? `${hidden.slice(0, maxLength)}…` : hidden).toString();
  }

  findsSecretIn(text: string): boolean {
    return this.secrets.some((secret) => text.includes(secret));
  }
}

/** As plans print them: a cipher's key, what a column with a secret's name is compared with, and URLs' passwords. */
function secretOperands(node: Expression): string[] {
  if (isText(node)) return secretsIn(printExpression(node));
  if (node.kind !== 'call' && node.kind !== 'in') return [];
  const operands = expressionChildren(node);
  if (node.kind === 'call' && isCipher(node.name)) return textsIn(operands.slice(1, 2));
  const isComparison = node.kind === 'in' || node.type.kind === 'boolean';
  const readsSecret = (operand: Expression): boolean =>
    someExpression(operand, (part) => part.kind === 'column' && isSecretName(part.name));
  return isComparison && operands.some(readsSecret) ? textsIn(operands) : [];
}

function textsIn(nodes: readonly Expression[]): string[] {
  return nodes.flatMap((node) => (isText(node) ? printExpression(node) : textsIn(expressionChildren(node))));
}

function isText(node: Expression): boolean {
  return node.kind === 'literal' && node.value !== null && ['string', 'binary'].includes(node.type.kind);
}
