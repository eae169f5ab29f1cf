// What the page asks of its server.
import { useEffect, useState } from 'preact/hooks';
import { INSTANCE_HEADER, type Plan, type QueryList, type QueryReport } from '../model.js';

const POLL_MILLISECONDS = 500;

interface LoadedQuery {
  readonly report: QueryReport;
  readonly plans: readonly Plan[];
}

async function get<Value>(path: string): Promise<Value | undefined> {
  const response = await fetch(path);
  if (response.status === 404) return undefined;
  if (!response.ok) throw new Error(await response.text());
  return (await response.json()) as Value;
}

/** Calls `step` until it answers false or the result is called. It rests while the tab is hidden. */
function poll(step: (isWanted: () => boolean) => Promise<boolean>, onError?: () => void): () => void {
  let isWanted = true;
  const run = async (isFirst: boolean): Promise<void> => {
    let goesOn = true;
    try {
      if (isWanted && (isFirst || !document.hidden)) goesOn = await step(() => isWanted);
    } catch {
      onError?.();
    }
    if (goesOn && isWanted) setTimeout(() => void run(false), POLL_MILLISECONDS);
  };
  void run(true);
  return () => (isWanted = false);
}

/** The last list stays when the server has gone. */
export function useQueryList(): { list: QueryList | undefined; isConnected: boolean } {
  const [list, setList] = useState<QueryList>();
  const [isConnected, setConnected] = useState(true);
  useEffect(() => {
    const step = async (): Promise<boolean> => {
      const latest = await get<QueryList>('/api/queries');
      setList((known) => (JSON.stringify(known) === JSON.stringify(latest) ? known : latest));
      setConnected(true);
      return true;
    };
    return poll(step, () => setConnected(false));
  }, []);
  return { list, isConnected };
}

/** Follows a query until it ends. Its plans never change, so they are fetched again only when there are more. */
export function useQuery(id: number): LoadedQuery | 'loading' | 'gone' {
  const [query, setQuery] = useState<LoadedQuery | 'loading' | 'gone'>('loading');
  useEffect(() => {
    let plans: readonly Plan[] | undefined;
    return poll(async (isWanted) => {
      const report = await get<QueryReport>(`/api/queries/${id}`);
      if (report && report.measures.length !== plans?.length)
        plans = (await get<Plan[]>(`/api/queries/${id}/plans`))?.slice(0, report.measures.length);
      if (isWanted()) setQuery(report && plans ? { report, plans } : 'gone');
      return report?.status === 'running';
    });
  }, [id]);
  return query;
}

/** A query that has ended meanwhile needs no cancelling. */
export async function cancelQuery(id: number, instance: string): Promise<void> {
  const request = { method: 'POST', headers: { [INSTANCE_HEADER]: instance } };
  const response = await fetch(`/api/queries/${id}/cancel`, request);
  if (!response.ok && response.status !== 409) throw new Error(await response.text());
}
