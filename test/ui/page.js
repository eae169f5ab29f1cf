// A session with its web page, as the page's own script sees it.
import { request } from 'node:http';
import { text } from 'node:stream/consumers';
import { setTimeout } from 'node:timers/promises';
import { sessionFor } from '../tools/fixtures.js';

export const ENDLESS = 'SELECT sum(hash(id)) FROM range(1000000000000)';
export const SKEWED_JOIN = `SELECT /*+ SHUFFLE_HASH(b) */ count(*)
  FROM (SELECT if(id % 10 < 8, 7, id) AS buyer FROM range(40000)) a JOIN range(40000) b ON buyer = b.id`;

export async function pageFor(t, settings = {}) {
  const announced = t.mock.method(console, 'error', () => {});
  const spark = sessionFor(t, { 'spark.ui.enabled': true, 'spark.ui.port': 0, ...settings });
  const url = await spark.sparkContext.uiWebUrl.finally(() => announced.mock.restore());
  return { spark, ...clientOf(url) };
}

export function clientOf(url) {
  const send = (path, options) =>
    new Promise((resolve, reject) => {
      const answer = async (response) =>
        resolve({ status: response.statusCode, headers: response.headers, body: await text(response) });
      request(url + path, options, answer)
        .on('error', reject)
        .end();
    });
  const get = async (path = '') => JSON.parse((await send(`/api/queries${path}`)).body);
  /** The newest query, once there is one that passes the test. */
  const latest = async (isReady = () => true) => {
    for (; ; await setTimeout(20)) {
      const [summary] = (await get()).queries;
      const report = summary && (await get(`/${summary.id}`));
      if (report && isReady(report)) return { ...report, plans: await get(`/${summary.id}/plans`) };
    }
  };
  const cancel = async (id) => {
    const headers = { origin: url, 'x-firesteel-instance': (await get()).instance };
    return (await send(`/api/queries/${id}/cancel`, { method: 'POST', headers })).status;
  };
  return { url, send, get, latest, cancel };
}
