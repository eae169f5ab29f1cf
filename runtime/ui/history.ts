import type { QueryWatcher, StartedQuery } from '../scheduler/watch.js';
import type { Plan, QueryReport, QuerySummary } from './model.js';
import { QueryRecording, type RecordedQuery, summaryOf } from './query-recording.js';

const MAX_BYTES = 32 * 2 ** 20;

/** A query that has ended, as JSON. Text can hold on to nothing else, and its size is known. */
class EndedQuery implements RecordedQuery {
  readonly byteLength: number;
  private readonly summarized: QuerySummary;
  private readonly reportText: string;
  private readonly plansText: string;

  constructor(recording: QueryRecording) {
    const report = recording.report();
    this.summarized = summaryOf(report);
    this.reportText = JSON.stringify(report);
    this.plansText = JSON.stringify(recording.plans);
    this.byteLength = 2 * (this.reportText.length + this.plansText.length);
  }

  get plans(): Plan[] {
    return JSON.parse(this.plansText) as Plan[];
  }

  summary(): QuerySummary {
    return this.summarized;
  }

  report(): QueryReport {
    return JSON.parse(this.reportText) as QueryReport;
  }
}

/** The running queries, and as many of those that ended last as its limits allow. */
export class History {
  private readonly running = new Map<number, QueryRecording>();
  private readonly ended = new Map<number, EndedQuery>();
  private endedBytes = 0;
  private lastId = 0;

  constructor(private readonly maxQueries: number) {}

  readonly watcher: QueryWatcher = (query) => {
    const id = ++this.lastId;
    const recording = recordingOf(id, query);
    if (!recording) return () => {};
    this.running.set(id, recording);
    return (event) => {
      recording.update(event);
      if (event.kind !== 'finished' && event.kind !== 'failed') return;
      this.running.delete(id);
      this.keep(id, new EndedQuery(recording));
    };
  };

  summaries(): QuerySummary[] {
    const queries = [...this.running.values(), ...this.ended.values()];
    return queries.map((query) => query.summary()).sort((one, other) => other.id - one.id);
  }

  find(id: number): RecordedQuery | undefined {
    return this.running.get(id) ?? this.ended.get(id);
  }

  /** Whether the query was still running. */
  cancel(id: number): boolean {
    this.running.get(id)?.cancel();
    return this.running.has(id);
  }

  private keep(id: number, query: EndedQuery): void {
    this.ended.set(id, query);
    this.endedBytes += query.byteLength;
    for (const [oldestId, oldest] of this.ended) {
      if (this.ended.size <= this.maxQueries && (this.endedBytes <= MAX_BYTES || oldest === query)) break;
      this.ended.delete(oldestId);
      this.endedBytes -= oldest.byteLength;
    }
  }
}

/** A plan that cannot be described, such as one that nests too deeply, must still run. */
function recordingOf(id: number, query: StartedQuery): QueryRecording | undefined {
  try {
    return new QueryRecording(id, query);
  } catch (error) {
    process.emitWarning(`Query ${id} is left off the web page: ${(error as Error).message}`, 'FiresteelWarning');
    return undefined;
  }
}
