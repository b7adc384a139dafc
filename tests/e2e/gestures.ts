// The vocabulary of the browser tests: what a user does, with a real mouse and keyboard, and what they see.
import { readFileSync } from 'node:fs';
import { test as base, expect } from '@playwright/test';
import { fileOf, startEditor } from '../support/cli.ts';

export { expect };

export const middleOf = async (locator) => {
  const { x, y, width, height } = await locator.boundingBox();
  return { x: x + width / 2, y: y + height / 2 };
};

/** What the page says of a run or the tests. A live value has the same role. */
export const statusOf = (page) => page.getByRole('status').and(page.locator(':not(output)'));

/** Replaces a field's text key by key. Playwright's `fill` would skip the key handlers, the caret and completion. */
export async function typeInto(field, text) {
  if (!(await field.evaluate((element) => element === document.activeElement))) await field.click();
  const { keyboard } = field.page();
  await keyboard.press('ControlOrMeta+a');
  await keyboard.type(text);
}

export function userOf(page) {
  const point = (place) => ('x' in place ? place : middleOf(place));
  const user = {
    page,
    canvas: page.getByRole('application', { name: 'Canvas' }),
    properties: page.getByRole('region', { name: 'Properties' }),
    nodes: page.locator('.react-flow__node'),
    lines: page.getByRole('log').locator('.sl-line'),
    button: (name) => page.getByRole('button', { name, exact: true }),
    paletteButton: (name) =>
      page.getByRole('region', { name: 'Nodes' }).getByRole('button', { name, exact: true }),
    node: (id) => page.locator(`.react-flow__node[data-id="${id}"]`),
    handle: (id, name) => user.node(id).locator(`[data-handleid="${name}"]`),
    field: (name) => user.properties.getByRole('textbox', { name, exact: true }),
    /** The live value under a field. */
    liveValue: (name) =>
      user.properties
        .locator('.sl-field', { has: page.getByRole('textbox', { name, exact: true }) })
        .locator('output'),
    cardValue: (id) => user.node(id).locator('.sl-card-value'),
    press: (name) => user.button(name).click(),
    select: (id) => user.node(id).click(),
    keys: async (...keys) => {
      for (const key of keys) await page.keyboard.press(key);
    },

    /** A point of the canvas, from its top left corner. */
    async spot(x, y) {
      const box = await user.canvas.boundingBox();
      return { x: box.x + x, y: box.y + y };
    },
    /** A point on the straight edge that runs down into a node. */
    async above(id) {
      const { x, y, width } = await user.node(id).boundingBox();
      return { x: x + width / 2, y: y - 24 };
    },
    async hold(from, to, options) {
      const [start, end] = [await point(from), await point(to)];
      await page.mouse.move(start.x, start.y);
      await page.mouse.down(options);
      await page.mouse.move(start.x + 3, start.y + 3);
      await page.mouse.move(end.x, end.y, { steps: 6 });
    },
    async drag(from, to, options) {
      await user.hold(from, to, options);
      await page.mouse.up(options);
    },
    drop: async (type, to) => user.drag(user.paletteButton(type), await to),
    wire: (from, exit, to) => user.drag(user.handle(from, exit), user.node(to)),
    /** Types into the selected node's fields, which are given by name. */
    async type(fields) {
      for (const [name, text] of Object.entries(fields)) await typeInto(user.field(name), text);
    },
    /** Presses a palette button, which continues the flow at the selection. */
    async add(type, fields = {}) {
      await user.paletteButton(type).click();
      await user.type(fields);
    },
    async choose(search) {
      await typeInto(page.getByRole('dialog').getByRole('combobox'), search);
      await user.keys('Enter');
    },
    async menu(button, item) {
      await user.press(button);
      await page.getByRole('menuitem', { name: item }).click();
    },
    async run() {
      await user.press('Run');
      await expect(page.getByRole('status').filter({ hasText: 'Finished' })).toBeVisible();
      return user.lines.allTextContents();
    },

    async offer(content, name?) {
      const chooser = page.waitForEvent('filechooser');
      await user.press('Import');
      await (await chooser).setFiles(fileOf(content, name));
    },
    /** Imports a project, and waits until it is on the canvas. */
    async open(content) {
      const projectIn = (url) => url.pathname.split('/')[2];
      const before = projectIn(new URL(page.url()));
      await user.offer(content);
      await page.waitForURL((url) => projectIn(url) !== before && url.pathname.includes('/flows/'));
      await user.nodes.first().waitFor();
    },
    async download() {
      const download = page.waitForEvent('download');
      await user.menu('Export', 'JSON');
      return download;
    },
    exported: async () => readFileSync(await (await user.download()).path(), 'utf8'),
    flow: async (index = 0) => JSON.parse(await user.exported()).flows[index],
    /** The first flow's edges, such as `n1.true→n2`. */
    edges: async () =>
      (await user.flow()).edges
        .map(
          ({ source, sourceHandle, target }) =>
            `${source}${sourceHandle ? `.${sourceHandle}` : ''}→${target}`,
        )
        .sort(),
    saved: () => expect(page.locator('.sl-save-mark')).toHaveText(/^Saved/),
    async visit(url) {
      await page.goto(url);
      await user.nodes.first().waitFor();
      await page.waitForURL(/\/flows\//);
      return user;
    },
  };
  return user;
}

export const test = base.extend({
  server: [
    // oxlint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
    async ({}, provide) => {
      const server = await startEditor();
      await provide(server);
      server.stop();
    },
    { scope: 'worker' },
  ],
  /**
   * Fails the test if any of its pages throws, logs an error, or gets a warning from React Flow or the content
   * security policy. A test that provokes an error names it with `allow`.
   */
  pageErrors: [
    async ({ context }, provide) => {
      const [errors, allowed] = [[], []];
      const watch = (watched) => {
        watched.on('weberror', (thrown) => errors.push(`Uncaught: ${thrown.error().message}`));
        watched.on('console', (message) => {
          if (message.type() === 'error' || /Content Security Policy|React Flow/.test(message.text()))
            errors.push(`${message.text()} (${message.location().url})`);
        });
      };
      watch(context);
      await provide({ watch, allow: (...patterns) => allowed.push(...patterns) });
      const unexpected = errors.filter((error) => !allowed.some((pattern) => pattern.test(error)));
      expect(unexpected, 'errors in the browser').toEqual([]);
    },
    { auto: true },
  ],
  /** Opens a page that shares no storage with the test's own, as another browser would. */
  async otherBrowser({ browser, pageErrors }, provide) {
    const pages = [];
    await provide(async (options?) => {
      const page = await browser.newPage(options);
      pageErrors.watch(page.context());
      pages.push(page);
      return page;
    });
    for (const page of pages) await page.close();
  },
  /** A first visit, with the Hello project open. */
  async user({ page, server }, provide) {
    await provide(await userOf(page).visit(server.url));
  },
});
