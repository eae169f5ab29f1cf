import { type FormatOptions, textOption } from '../../../codegen/support/text-format/options.js';

/** Options that Spark's readers lack. */
const OWN_OPTIONS = ['skipRows', 'skipEmptyRows', 'decimalSeparator', 'thousandsSeparator', 'multipleValues'];

/** The options that detection adds to the user's, and the one notice that tells of them. */
export class Findings {
  private readonly merged: Map<string, string>;
  private readonly found: string[] = [];
  private readonly remarks: string[] = [];

  constructor(given: FormatOptions) {
    this.merged = new Map(given);
  }

  get options(): FormatOptions {
    return this.merged;
  }

  isUnset(...names: string[]): boolean {
    return names.every((name) => textOption(this.merged, name) === undefined);
  }

  /** An option that is already set stays as it is. */
  set(name: string, value: string): void {
    if (this.isUnset(name)) this.found.push(name);
    this.assume(name, value);
  }

  /** Like `set`, for what the user asked to have detected, which needs no notice. */
  assume(name: string, value: string): void {
    if (this.isUnset(name)) this.merged.set(name.toLowerCase(), value);
  }

  remark(sentence: string): void {
    this.remarks.push(sentence);
  }

  report(path: string, notify: (notice: string) => void): void {
    const list = (lead: string, isOwn: boolean): string[] => {
      const names = this.found.filter((name) => OWN_OPTIONS.includes(name) === isOwn);
      const pairs = names.map((name) => `${name}=${JSON.stringify(textOption(this.merged, name))}`);
      return pairs.length === 0 ? [] : [`${lead} ${pairs.join(', ')}.`];
    };
    const sentences = [
      ...list('Detected options that Spark would need:', false),
      ...list('Detected options that Spark lacks:', true),
      ...this.remarks,
    ];
    if (sentences.length > 0)
      notify(`${path}: ${sentences.join(' ')} Set firesteel.files.detect=false to turn detection off.`);
  }
}
