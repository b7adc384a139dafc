// Begins a gesture, presses keys in the middle of it, ends it, and reloads now and then. For a long run:
// MONKEY_SEEDS=1,2,3 MONKEY_GESTURES=500 npx playwright test monkey
import fc from 'fast-check';
import { parseProject } from '../../src/project/parse.ts';
import { assign, choose, count, log, named, project, when } from '../support/flows.ts';
import { expect, test } from './gestures.ts';

const seeds = (process.env.MONKEY_SEEDS ?? '1').split(',').map(Number);
const GESTURES = Number(process.env.MONKEY_GESTURES ?? 24);
const GESTURES_PER_RELOAD = 12;

// Both flows have an n1 and an n2, so that a gesture which outlives its flow finds other nodes under its ids.
const twoFlows = project(
  named('main', assign('a', '1'), when('a', [log('yes')], [log('no')])),
  named('other', count('i', '1', '2', [choose('i', [], [log('x')])])),
);

function monkeyOf(user, seed) {
  const { page } = user;
  const { mouse, keyboard } = page;
  const numbers = fc.sample(fc.noBias(fc.nat()), { seed, numRuns: GESTURES * 20 });
  const below = (limit) => numbers.pop() % limit;
  const pick = (list) => list[below(list.length)];

  /** The middle of one of these, or an empty spot if none is in view. */
  async function pointOn(selector) {
    const points = await user.canvas.evaluate((canvas, wanted) => {
      const view = canvas.getBoundingClientRect();
      return [...canvas.querySelectorAll(wanted)]
        .map((element) => element.getBoundingClientRect())
        .map(({ x, y, width, height }) => ({ x: x + width / 2, y: y + height / 2 }))
        .filter(({ x, y }) => x > view.left && x < view.right && y > view.top && y < view.bottom - 50);
    }, selector);
    return points.length > 0 ? pick(points) : anywhere();
  }
  const anywhere = () => user.spot(50 + below(650), 50 + below(300));
  const onNode = () => pointOn('.react-flow__node');
  const onEdge = () => pointOn('.react-flow__edge');
  const moveTo = ({ x, y }) => mouse.move(x, y, { steps: 2 });

  /** Each gesture gives the function that ends it. */
  async function hold(from, to) {
    await mouse.move(from.x, from.y);
    await mouse.down();
    await moveTo(await to());
    return async () => {
      if (below(2)) await moveTo(await to());
      await mouse.up();
    };
  }
  const gestures = {
    async wiring() {
      const exit = await pointOn('.react-flow__handle.source');
      // A click a little above an exit selects its node, which Delete and Cut then take away.
      if (below(4)) await mouse.click(exit.x, exit.y - 14);
      return hold(exit, below(4) ? onNode : anywhere);
    },
    rewiring: async () => hold(await pointOn('.react-flow__edgeupdater'), onNode),
    dragging: async () => hold(await onNode(), pick([anywhere, onEdge])),
    async adding() {
      const { x, y } = await user.paletteButton(pick(['Assign', 'Log', 'If', 'Count'])).boundingBox();
      return hold({ x: x + 20, y: y + 10 }, pick([anywhere, onEdge]));
    },
    async boxSelecting() {
      await keyboard.down('Shift');
      const end = await hold(await user.spot(50, 50), anywhere);
      await keyboard.up('Shift');
      return end;
    },
    async typing() {
      const { x, y } = await onNode();
      await mouse.dblclick(x, y);
      await keyboard.type(pick(['b', '"x', '1 +']));
      return () => keyboard.type(pick(['z', '2']));
    },
  };
  const interruptions = {
    delete: () => keyboard.press('Delete'),
    cut: () => keyboard.press('Control+x'),
    paste: () => keyboard.press('Control+v'),
    undo: () => keyboard.press('Control+z'),
    redo: () => keyboard.press('Control+y'),
    escape: () => keyboard.press('Escape'),
    async flowSwitch() {
      await page.locator('.sl-flows [aria-current=false]').press('Enter');
      await user.canvas.focus();
    },
  };

  return async function act(story) {
    const gesture = pick(['wiring', ...Object.keys(gestures)]);
    const keys = Array.from({ length: 1 + below(3) }, () => pick(Object.keys(interruptions)));
    story.push(`${gesture}: ${keys.join(', ')}`);
    const end = await gestures[gesture]();
    for (const key of keys) await interruptions[key]();
    await end();
    // A wire that ends on empty canvas asks what to add.
    await page.evaluate(() => new Promise(requestAnimationFrame));
    if (await page.getByRole('dialog').isVisible()) await keyboard.press(pick(['Enter', 'Escape']));
    await expect(page.getByRole('dialog')).toBeHidden();
  };
}

for (const seed of seeds)
  test(`interrupted gestures leave a project that opens again (seed ${seed})`, async ({ user, page }) => {
    test.setTimeout(120_000 + GESTURES * 5000);
    await user.open(twoFlows);
    const act = monkeyOf(user, seed);
    const story = [];
    for (let done = 1; done <= GESTURES; done++) {
      await user.press('Fit to view');
      await act(story);
      const told = `After ${done} gestures. The last: ${story.slice(-GESTURES_PER_RELOAD).join('; ')}`;
      // The check on each edit is a safety net, into which no gesture should fall.
      expect(await page.getByText('The change was not made').count(), told).toBe(0);
      if (done % GESTURES_PER_RELOAD !== 0 && done !== GESTURES) continue;

      const text = await user.exported();
      expect(() => parseProject(text), told).not.toThrow();
      for (const { edges } of parseProject(text).flows) {
        const exits = edges.map(({ source, sourceHandle }) => `${source} ${sourceHandle}`);
        expect(exits, told).toEqual([...new Set(exits)]);
      }
      await page.reload();
      expect(await user.exported(), told).toBe(text);
      await expect(page.getByText('has been mended')).toBeHidden();
    }
  });
