import type { VNode } from 'preact';
import type { Status } from '../model.js';

export function StatusBadge({ status }: { status: Status }): VNode {
  return <span class={`status ${status}`}>{status}</span>;
}

export function ProgressBar({ fraction }: { fraction: number }): VNode {
  return (
    <div class="progress" role="progressbar" aria-label="Progress" aria-valuenow={Math.floor(100 * fraction)}>
      <div style={{ width: percent(fraction) }} />
    </div>
  );
}

/** For a length in CSS. */
export function percent(fraction: number): string {
  return `${(100 * Math.min(1, Math.max(0, fraction || 0))).toFixed(2)}%`;
}

interface ChoiceProps<Value> {
  readonly label: string;
  readonly options: readonly (readonly [value: Value, text: string])[];
  readonly value: Value;
  readonly onChoose: (value: Value) => void;
}

export function Choice<Value>({ label, options, value, onChoose }: ChoiceProps<Value>): VNode {
  return (
    <div class="choice" role="group" aria-label={label}>
      {options.map(([option, text]) => (
        <button aria-pressed={option === value} onClick={() => onChoose(option)}>
          {text}
        </button>
      ))}
    </div>
  );
}
