// Uses the web page in Chromium. With SCREENSHOTS set to a folder, it leaves pictures there.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { folderWith } from '../tools/fixtures.js';
import { ENDLESS, pageFor, SKEWED_JOIN } from '../ui/page.js';
import { installDebian } from './tools/install.js';

installDebian('chromium');
const browser = await chromium.launch({ executablePath: '/usr/bin/chromium' });
after(() => browser.close());

/** A tab that fails the test on any error, broken policy or request to another address. */
async function open(t, url, options) {
  const context = await browser.newContext({ viewport: { width: 1440, height: 1100 }, ...options });
  const page = await context.newPage();
  const problems = [];
  page.setDefaultTimeout(120_000);
  page.on('pageerror', (error) => problems.push(error.message));
  page.on('console', (message) => message.type() === 'error' && problems.push(message.text()));
  page.on('request', (request) => request.url().startsWith(url) || problems.push(request.url()));
  await page.goto(url);
  t.after(() => context.close());
  const finish = async (name) => {
    if (process.env.SCREENSHOTS) await page.screenshot({ path: join(process.env.SCREENSHOTS, `${name}.png`) });
    assert.deepEqual(problems, []);
  };
  return { page, finish };
}

test('a query appears while it runs, shows its progress, and is cancelled by the button', async (t) => {
  const { spark, url } = await pageFor(t);
  const { page, finish } = await open(t, url);
  await page.getByText('No query has run yet').waitFor();
  const failure = assert.rejects(spark.sql(ENDLESS).collect(), { errorClass: 'OPERATION_CANCELED' });
  await page.getByText(/[1-9]\d* tasks? \+ \d running/).waitFor();
  await page.getByRole('main').getByRole('progressbar').waitFor();
  await finish('running');
  await page.getByRole('button', { name: 'Cancel' }).click();
  await failure;
  await page.getByRole('navigation').getByText('cancelled').waitFor();
  await finish('cancelled');
});

test('a skewed join has its finding, timeline, quantiles and code, all within reach of the keyboard', async (t) => {
  const { spark, url } = await pageFor(t, { 'firesteel.pool.always': true });
  await spark.sql(SKEWED_JOIN).collect();
  await spark.sql('SELECT 1').collect();
  const { page, finish } = await open(t, url, { colorScheme: 'dark' });
  await page.getByRole('heading', { name: 'Query 2' }).waitFor();
  await page.getByRole('searchbox').focus();
  for (let step = 0; step < 2; step++) await page.keyboard.press('ArrowDown');
  await page.getByRole('heading', { name: 'Skew: one partition holds 80% of the rows' }).waitFor();

  await page
    .getByRole('button', { name: /Pipeline/ })
    .first()
    .press('Enter');
  const details = page.getByRole('complementary');
  assert.match(await details.locator('pre').innerText(), /function pipeline\d+\(/);
  const colourOf = (locator) =>
    locator.first().evaluate((element) => element.computedStyleMap().get('color').toString());
  assert.notEqual(await colourOf(details.locator('.token-keyword')), await colourOf(details));
  await page.keyboard.press('Escape');
  await details.waitFor({ state: 'detached' });

  await page.getByRole('button', { name: 'Show the stage' }).press('Enter');
  const stage = page.locator('.stage:has(:focus)');
  assert.match(await stage.getByRole('row', { name: /Rows out/ }).innerText(), /40K$/);
  const taskCount = Number(/(\d+) tasks/.exec(await stage.innerText())[1]);
  assert.equal(await stage.locator('.timeline .bar').count(), taskCount);
  await finish('skew');

  const dark = await colourOf(page.locator('body'));
  await page.getByRole('button', { name: 'Light theme' }).press('Enter');
  await page.getByRole('button', { name: 'Dark theme' }).waitFor();
  assert.notEqual(await colourOf(page.locator('body')), dark);
});

test('the plan can be seen before and after an adaptive change', async (t) => {
  const { spark, url } = await pageFor(t, { 'spark.sql.autoBroadcastJoinThreshold': '200k' });
  await spark
    .sql('SELECT count(*) FROM (SELECT id FROM range(300000) WHERE id % 1000 < 1) JOIN range(400000) USING (id)')
    .collect();
  const { page, finish } = await open(t, url);
  await page.getByRole('button', { name: /^BroadcastHashJoin/ }).waitFor();
  await finish('final-plan');
  await page.getByRole('button', { name: 'Initial plan' }).click();
  await page.getByRole('button', { name: /^SortMergeJoin/ }).waitFor();
  await finish('initial-plan');
});

test('markup in SQL and names stays text, on the page and in an export that works offline', async (t) => {
  const { spark, url } = await pageFor(t, { 'spark.app.name': '<img src=a>' });
  const sql = "SELECT concat(id, '</script><img src=b>') AS `<img src=c>` FROM range(3) ORDER BY 1";
  await spark.sql(sql).collect();
  const check = async ({ page, finish }, name) => {
    await page
      .getByRole('button', { name: /^Project/ })
      .first()
      .click();
    await page.getByRole('complementary').getByText('<img src=c>').first().waitFor();
    assert.equal(await page.locator('.code.sql').innerText(), sql);
    assert.equal(await page.locator('img').count(), 0);
    await finish(name);
  };
  const live = await open(t, url);
  await check(live, 'markup');
  const [download] = await Promise.all([live.page.waitForEvent('download'), live.page.getByText('Export').click()]);
  const file = join(folderWith(t), download.suggestedFilename());
  await download.saveAs(file);
  await spark.stop();
  await live.page.getByText('The session does not answer').waitFor();
  await check(await open(t, pathToFileURL(file).href, { offline: true }), 'export');
});
