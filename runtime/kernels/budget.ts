import { totalmem } from 'node:os';
import { booleanSetting, byteSizeSetting, type Settings } from '../../compiler/settings.js';

/** How `firesteel.memory.limit` is shared out. The rest is slack for growing arrays and uncollected garbage. */
export interface MemoryBudget {
  readonly limitBytes: number;
  /** Past this much shared memory in use, stages write their output to disk. */
  readonly sharedBytes: number;
  /** What one operator of one task may hold before it spills. */
  readonly operatorBytes: number;
  /** The memory that each thread keeps from task to task. */
  readonly workspaceBytes: number;
  /** The largest shared join table. */
  readonly tableBytes: number;
  /** `firesteel.spill.always`: everything spills, in several pieces however small it is. */
  readonly alwaysSpills: boolean;
}

const MAX_OPERATOR_BYTES = 2 ** 29;
const MAX_WORKSPACE_BYTES = 48 * 2 ** 20;
const MAX_TABLE_BYTES = 2 ** 30;

let machineBytes: number | undefined;

export function memoryBudget(settings: Settings, workers: number): MemoryBudget {
  machineBytes ??= Math.min(totalmem(), process.constrainedMemory?.() || Infinity);
  const limitBytes = byteSizeSetting(settings, 'firesteel.memory.limit', machineBytes / 2);
  const alwaysSpills = booleanSetting(settings, 'firesteel.spill.always', false);
  return {
    limitBytes,
    sharedBytes: alwaysSpills ? 0 : 0.4 * limitBytes,
    operatorBytes: alwaysSpills ? 0 : Math.min(MAX_OPERATOR_BYTES, (0.2 * limitBytes) / workers),
    workspaceBytes: Math.floor(Math.min(MAX_WORKSPACE_BYTES, (0.05 * limitBytes) / workers)),
    tableBytes: Math.min(MAX_TABLE_BYTES, limitBytes / 8),
    alwaysSpills,
  };
}
