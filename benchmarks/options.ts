/** A wrong option, a missing tool or the like: it is told without a stack. */
export function giveUp(message: string): never {
  console.error(message);
  return process.exit(2);
}

export function positive(option: string, text: string): number {
  const value = Number(text);
  return value > 0 && Number.isFinite(value)
    ? value
    : giveUp(`--${option} takes a number above zero, but got ${text}.`);
}

/** The choices that a comma-separated list names, or all of them. */
export function chosen<Choice extends string>(
  option: string,
  text: string | undefined,
  choices: readonly Choice[],
): Choice[] {
  return (text?.split(',') ?? choices).map(
    (name) =>
      choices.find((choice) => choice === name) ?? giveUp(`--${option} takes ${choices.join(', ')}, but got ${name}.`),
  );
}
