import { randomUUID } from 'node:crypto';
import type { IncomingMessage, OutgoingHttpHeaders, ServerResponse } from 'node:http';
import { type PageDocument, pageDocument } from './document.js';
import type { History } from './history.js';
import type { QueryList } from './model.js';
import { refusalOf } from './refusals.js';

interface Reply {
  readonly status: number;
  readonly type: string;
  readonly body: string;
  readonly headers?: OutgoingHttpHeaders;
}

const QUERY_PATH = /^\/api\/queries\/(\d{1,15})(?:\/(plans|export|cancel))?$/;

const PROTECTIONS: OutgoingHttpHeaders = {
  'Cache-Control': 'no-store',
  'Content-Security-Policy': "default-src 'none'; frame-ancestors 'none'",
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Resource-Policy': 'same-origin',
  'Referrer-Policy': 'same-origin',
  'X-Content-Type-Options': 'nosniff',
};

/** Answers the page's requests. */
export class Routes {
  private readonly instance = randomUUID();

  constructor(
    private readonly history: History,
    private readonly application: string,
  ) {}

  async answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const { status, type, body, headers } = await this.replyTo(request).catch((error: Error) =>
      text(500, `The page could not be made: ${error.message}`),
    );
    response.writeHead(status, { ...PROTECTIONS, 'Content-Type': `${type}; charset=utf-8`, ...headers }).end(body);
  }

  private async replyTo(request: IncomingMessage): Promise<Reply> {
    const { application, history, instance } = this;
    const refusal = refusalOf(request, instance);
    if (refusal) return text(403, refusal);
    const [path] = (request.url ?? '').split('?');
    const [, id, part] = QUERY_PATH.exec(path) ?? [];
    const methods = part === 'cancel' ? ['POST'] : ['GET', 'HEAD'];
    if (!methods.includes(request.method ?? ''))
      return { ...text(405, `This address takes ${methods[0]}.`), headers: { Allow: methods.join(', ') } };
    if (path === '/') return html(await pageDocument());
    if (path === '/api/queries')
      return json({ application, instance, queries: history.summaries() } satisfies QueryList);
    if (id === undefined) return text(404, 'There is nothing at this address. The page is at /.');
    const query = history.find(Number(id));
    if (!query) return text(404, `Query ${id} is not in the history.`);
    if (part === undefined) return json(query.report());
    if (part === 'plans') return json(query.plans);
    if (part === 'cancel')
      return history.cancel(Number(id))
        ? text(202, `Query ${id} is being cancelled.`)
        : text(409, `Query ${id} has ended.`);
    const document = await pageDocument({ application, report: query.report(), plans: query.plans });
    return html(document, { 'Content-Disposition': `attachment; filename="firesteel-query-${id}.html"` });
  }
}

function text(status: number, message: string): Reply {
  return { status, type: 'text/plain', body: `${message}\n` };
}

function json(value: object): Reply {
  return { status: 200, type: 'application/json', body: JSON.stringify(value) };
}

function html(document: PageDocument, headers?: OutgoingHttpHeaders): Reply {
  const policy = { 'Content-Security-Policy': `${document.policy}; frame-ancestors 'none'` };
  return { status: 200, type: 'text/html', body: document.html, headers: { ...policy, ...headers } };
}
