import { withinStack } from '../../../compiler/errors.js';
import { isReproducible } from '../../../compiler/planner/determinism.js';
import { Recent } from '../../../compiler/recent.js';
import type { Settings } from '../../../compiler/settings.js';
import type { Analysis } from './analysis.js';
import type { Names, Scope } from './scope.js';

const MAX_QUERIES = 128;
/** Longer text mostly holds data, which is not worth keeping. */
const MAX_TEXT_LENGTH = 20_000;

/**
 * The plans and code of the SQL that a session ran last, so that the same text is not compiled again. No rows are
 * kept. The entries go with the views and settings that they were made under.
 */
export class RecentQueries {
  private readonly byNames = new WeakMap<Names, { settings: Settings; analyses: Recent<string, Analysis> }>();

  /** The caller checks that its tables have not changed. */
  find(text: string, { names, settings }: Scope): Analysis | undefined {
    const entry = this.byNames.get(names.value);
    return entry?.settings === settings ? entry.analyses.get(text) : undefined;
  }

  /** A query with random numbers is not kept, since each use of its text draws new seeds. */
  keep(text: string, { names, settings }: Scope, analysis: Analysis): void {
    if (text.length > MAX_TEXT_LENGTH || !withinStack(() => isReproducible(analysis.analyzed))) return;
    const known = this.byNames.get(names.value);
    const analyses = known?.settings === settings ? known.analyses : new Recent<string, Analysis>(MAX_QUERIES);
    analyses.set(text, analysis);
    this.byNames.set(names.value, { settings, analyses });
  }
}
