import type { ComponentChildren, VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { ExportedQuery } from '../model.js';
import { QueryListView } from './query-list.js';
import { QueryView } from './query-view.js';
import { cancelQuery, useQuery, useQueryList } from './server.js';
import { ThemeButton } from './theme.js';

export function LiveApp(): VNode {
  const { list, isConnected } = useQueryList();
  const chosen = useChosenQuery();
  const shown = chosen ?? list?.queries[0]?.id;
  return (
    <div class="app">
      <Header application={list?.application ?? ''}>
        {!isConnected && (
          <span class="notice" role="status">
            The session does not answer. It may have ended.
          </span>
        )}
      </Header>
      <QueryListView queries={list?.queries ?? []} shown={shown} followsLatest={chosen === undefined} />
      {list && shown !== undefined ? (
        <LiveQuery key={`${list.instance} ${shown}`} id={shown} instance={list.instance} />
      ) : (
        <main>{list && <p class="empty">No query has run yet. The next one appears here.</p>}</main>
      )}
    </div>
  );
}

export function ExportedApp({ exported }: { exported: ExportedQuery }): VNode {
  return (
    <div class="app exported">
      <Header application={exported.application} />
      <main>
        <QueryView report={exported.report} plans={exported.plans} />
      </main>
    </div>
  );
}

function Header({ application, children }: { application: string; children?: ComponentChildren }): VNode {
  return (
    <header class="top">
      <svg viewBox="0 0 24 24" aria-hidden="true">
        <path d="M12 1l2.6 8.4L23 12l-8.4 2.6L12 23l-2.6-8.4L1 12l8.4-2.6z" />
      </svg>
      <strong>Firesteel</strong>
      <span class="muted grow">{application}</span>
      {children}
      <ThemeButton />
    </header>
  );
}

function LiveQuery({ id, instance }: { id: number; instance: string }): VNode {
  const query = useQuery(id);
  const [problem, setProblem] = useState('');
  if (query === 'loading') return <main />;
  if (query === 'gone')
    return (
      <main>
        <p class="empty">Query {id} is not in the history.</p>
      </main>
    );
  const cancel = (): void => void cancelQuery(id, instance).catch((error: Error) => setProblem(error.message));
  // Whoever works with a query must not lose it to the next one that starts.
  const stay = (): void => void (location.hash = `query-${id}`);
  return (
    <main onClick={stay} onFocusIn={stay}>
      <QueryView {...query}>
        <span class="notice" role="alert">
          {problem}
        </span>
        {query.report.status === 'running' && (
          <button class="button danger" onClick={cancel}>
            Cancel
          </button>
        )}
        <a class="button" href={`/api/queries/${id}/export`} download>
          Export
        </a>
      </QueryView>
    </main>
  );
}

/** The query that the address names. Without one, the page shows the latest. */
function useChosenQuery(): number | undefined {
  const [hash, setHash] = useState(location.hash);
  useEffect(() => {
    const update = (): void => setHash(location.hash);
    addEventListener('hashchange', update);
    return () => removeEventListener('hashchange', update);
  }, []);
  const id = /^#query-(\d+)$/.exec(hash)?.[1];
  return id === undefined ? undefined : Number(id);
}
