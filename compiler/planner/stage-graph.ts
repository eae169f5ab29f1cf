import type { Grouping } from './physical.js';
import type { Stage, StageId } from './stage.js';

type Unnumbered<Code> = {
  [Kind in Stage<Code>['kind']]: Omit<Extract<Stage<Code>, { kind: Kind }>, 'id'>;
}[Stage<Code>['kind']];

/** Parts of a stage that say nothing about its rows, or that its code already says. */
const IGNORED = new Set(['origin', 'display', 'pipelineId', 'bounds']);

let lastStageId = 0;

/** The stages of one query. A stage that would repeat another's work is that other stage. */
export class StageGraph<Code> {
  readonly stages = new Map<StageId, Stage<Code>>();
  private readonly byKey = new Map<string, StageId>();
  private readonly identities = new Map<unknown, number>();

  add(stage: Unnumbered<Code>, reusable: boolean): StageId {
    const key = reusable ? JSON.stringify(stage, (name, value) => this.spell(name, value)) : undefined;
    const known = key === undefined ? undefined : this.byKey.get(key);
    if (known !== undefined) return known;
    const id = ++lastStageId;
    this.stages.set(id, { ...stage, id });
    if (key !== undefined) this.byKey.set(key, id);
    return id;
  }

  private spell(name: string, value: unknown): unknown {
    if (name === 'settings') return this.identityOf(value);
    if (name === 'grouping') return (value as Grouping).mode;
    if (IGNORED.has(name)) return undefined;
    if (
      (name === 'table' && typeof value === 'object' && value && 'schema' in value) ||
      (name === 'rows' && Array.isArray(value))
    )
      return this.identityOf(value);
    if (typeof value === 'bigint' || (typeof value === 'number' && !Number.isFinite(value)))
      return { number: String(value) };
    if (Object.is(value, -0)) return { number: '-0' };
    return value instanceof Map || value instanceof Set ? [...value] : value;
  }

  private identityOf(value: unknown): number {
    if (!this.identities.has(value)) this.identities.set(value, this.identities.size);
    return this.identities.get(value) as number;
  }
}
