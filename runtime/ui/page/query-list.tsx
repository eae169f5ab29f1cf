import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { counted, formatDuration } from '../format.js';
import type { QuerySummary } from '../model.js';
import { ProgressBar, StatusBadge } from './widgets.js';

interface Props {
  readonly queries: readonly QuerySummary[];
  readonly shown: number | undefined;
  readonly followsLatest: boolean;
}

export function QueryListView({ queries, shown, followsLatest }: Props): VNode {
  const [filter, setFilter] = useState('');
  const matching = queries.filter(({ title, status }) =>
    `${status} ${title}`.toLowerCase().includes(filter.toLowerCase()),
  );
  const running = matching.filter(({ status }) => status === 'running');
  const ended = matching.filter(({ status }) => status !== 'running');
  return (
    <nav class="queries" aria-label="Queries" onKeyDown={moveByArrows}>
      <div class="tools">
        <input
          type="search"
          placeholder="Filter queries"
          aria-label="Filter queries"
          onInput={({ currentTarget }) => setFilter(currentTarget.value)}
        />
        {!followsLatest && (
          <a class="button quiet" href="#" title="Show each new query as it starts">
            Follow
          </a>
        )}
      </div>
      <ol>
        {[...running, ...ended].map((query) => (
          <Entry key={query.id} query={query} isShown={query.id === shown} />
        ))}
      </ol>
    </nav>
  );
}

function Entry({ query, isShown }: { query: QuerySummary; isShown: boolean }): VNode {
  const { id, title, status, milliseconds, progress, findingCount } = query;
  return (
    <li>
      <a href={`#query-${id}`} aria-current={isShown} tabIndex={isShown ? 0 : -1}>
        <span class="facts">
          <b>{id}</b>
          <StatusBadge status={status} />
          {findingCount > 0 && <span class="warning">{counted(findingCount, 'finding')}</span>}
          <span class="duration">{formatDuration(milliseconds)}</span>
        </span>
        <span class="title">{title}</span>
        {status === 'running' && <ProgressBar fraction={progress} />}
      </a>
    </li>
  );
}

/** The list is one stop for the Tab key, however long it is. */
function moveByArrows(event: KeyboardEvent): void {
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (!step) return;
  event.preventDefault();
  const links = [...document.querySelectorAll<HTMLElement>('.queries li a')];
  const next = links[links.findIndex((link) => link === document.activeElement) + step];
  next?.focus();
  next?.click();
}
