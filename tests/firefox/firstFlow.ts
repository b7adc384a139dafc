// The README's first flow in Firefox. Playwright drives only its own build of Firefox, so this uses Puppeteer.
import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { launch } from 'puppeteer-core';
import { fileOf, startEditor, stepline } from '../support/cli.ts';
import { ensureFirefox } from '../support/programs.ts';
import { until } from '../support/server.ts';

const PATIENCE_MILLISECONDS = 60_000;
const GREETING = 'hello world! a is 100';

const node = (id) => `.react-flow__node[data-id="${id}"]`;
const exit = (id, name) => `${node(id)} [data-handleid="${name}"]`;
const button = (name) => `aria/${name}[role="button"]`;
const becomes = (look, expected) =>
  until(look, (seen) => isDeepStrictEqual(seen, expected), PATIENCE_MILLISECONDS);

function userOf(page) {
  const boxOf = async (selector) => (await page.waitForSelector(selector, { visible: true })).boundingBox();
  async function pointOf(place) {
    if (typeof place !== 'string') return place;
    const { x, y, width, height } = await boxOf(place);
    return { x: x + width / 2, y: y + height / 2 };
  }
  return {
    boxOf,
    async click(selector) {
      const { x, y } = await pointOf(selector);
      await page.mouse.click(x, y);
    },
    textsOf: (selector) => page.$$eval(selector, (all) => all.map((one) => one.textContent)),
    /** Each place is a selector or a point. */
    async drag(from, to) {
      const [start, end] = [await pointOf(from), await pointOf(to)];
      await page.mouse.move(start.x, start.y);
      await page.mouse.down();
      await page.mouse.move(start.x + 3, start.y + 3);
      await page.mouse.move(end.x, end.y, { steps: 6 });
      await page.mouse.up();
    },
    /** Types where the editor has put the focus, which must be the field of this name. */
    async type(field, text) {
      const input = await page.waitForSelector(`aria/${field}[role="textbox"]`);
      await becomes(() => input.evaluate((element) => element === document.activeElement), true);
      await page.keyboard.type(text);
    },
  };
}

async function followReadme(page, downloads) {
  const user = userOf(page);
  const below = async (selector) => {
    const { x, y, width, height } = await user.boxOf(selector);
    return { x: x + width / 2, y: y + height + 4 };
  };
  const log = await user.boxOf(node('n2'));
  await user.drag(button('If'), { x: log.x + log.width / 2, y: log.y - 24 });
  await user.type('Condition', 'a > 50');

  await user.drag(node('n2'), await below(exit('n3', 'true')));
  await user.drag(button('Log'), await below(exit('n3', 'false')));
  await user.type('Message', 'small: {{ a }}');

  await user.click(button('Run'));
  await becomes(() => user.textsOf('[role=log] .sl-line'), [GREETING]);

  const current = () => page.$$eval('[data-mark=current]', (all) => all[0]?.closest('[data-id]').dataset.id);
  const variables = () => user.textsOf('[aria-label=Variables] .sl-value');
  for (const [id, values] of [
    ['end', ['a100']],
    ['n2', ['a100']],
    ['n3', ['a100']],
    ['n1', ['None has a value yet.']],
  ]) {
    await user.click(button('Step back'));
    await becomes(async () => [await current(), await variables()], [id, values]);
  }

  await user.click(button('Export'));
  await user.click('xpath///*[@role="menuitem"][contains(., "JSON")]');
  const file = join(downloads, 'hello.flow.json');
  // Firefox makes an empty file first, and puts the finished download in its place.
  const text = await until(
    () => existsSync(file) && readFileSync(file, 'utf8'),
    Boolean,
    PATIENCE_MILLISECONDS,
  );
  const [{ nodes, edges }] = JSON.parse(text).flows;
  assert.deepEqual(
    nodes.slice(-2).map(({ data }) => data),
    [{ condition: 'a > 50' }, { message: 'small: {{ a }}' }],
  );
  assert.deepEqual(
    new Set(edges.map(({ source, sourceHandle = 'next', target }) => `${source}.${sourceHandle}→${target}`)),
    new Set(['start.next→n1', 'n1.next→n3', 'n3.true→n2', 'n3.false→n4', 'n2.next→end', 'n4.next→end']),
  );
  assert.deepEqual(await stepline(['run', file]), { status: 0, stdout: `${GREETING}\n`, stderr: '' });
}

const downloads = dirname(fileOf(''));
const browser = await launch({
  browser: 'firefox',
  executablePath: ensureFirefox(),
  defaultViewport: { width: 1280, height: 900 },
  extraPrefsFirefox: { 'browser.download.folderList': 2, 'browser.download.dir': downloads },
});
const server = await startEditor();
try {
  const page = await browser.newPage();
  page.setDefaultTimeout(PATIENCE_MILLISECONDS);
  const errors = [];
  page.on('pageerror', (error) => errors.push(error.message));
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
  await page.goto(server.url);
  await followReadme(page, downloads);
  assert.deepEqual(errors, []);
  console.log(`The README's first flow works in ${await browser.version()}.`);
} finally {
  server.stop();
  await browser.close();
}
