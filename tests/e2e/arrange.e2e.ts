// Rearranging a flow on the canvas. Each move is judged by what the exported flow prints.
import { assign, count, end, flow, log, logsOf, when, withId } from '../support/flows.ts';
import { expect, middleOf, test, typeInto } from './gestures.ts';

const say = (word) => withId(word, log(word));
const printed = async (user) => (await logsOf(JSON.parse(await user.exported()))).join(' ');
const withIf = () =>
  flow(say('a'), withId('if', when('true', [say('yes')], [say('no')])), say('b'), say('c'));

async function expectNoCardHidden(user) {
  const boxes = await user.nodes.evaluateAll((cards) =>
    cards.map((card) => card.getBoundingClientRect().toJSON()),
  );
  const covers = (a, b) =>
    a !== b && a.left < b.right - 1 && b.left < a.right - 1 && a.top < b.bottom - 1 && b.top < a.bottom - 1;
  expect(boxes.filter((box) => boxes.some((other) => covers(box, other)))).toEqual([]);
}

/** A point on the arrowhead that leads into a node. */
async function arrowInto(user, id) {
  const { x, y, width } = await user.node(id).boundingBox();
  return { x: x + width / 2, y: y - 8 };
}

test.use({ viewport: { width: 1366, height: 900 } });

test('a wired node that is dropped on an edge moves there, in one step', async ({ user, page }) => {
  await user.open(flow(say('a'), say('b'), say('c')));
  const before = await user.exported();
  await user.hold(user.node('c'), await user.above('a'));
  await expect(page.locator('.sl-drop-target')).toHaveCount(2);
  await expect(page.locator('.sl-drop-target[data-chosen]')).toHaveCount(1);
  await page.mouse.up();
  expect(await printed(user)).toBe('c a b');
  expect((await user.flow()).nodes.map(({ position }) => position.y)).toEqual([0, 200, 300, 100, 400]);
  await user.press('Undo');
  expect(await user.exported()).toBe(before);
});

test('an If and a loop take their blocks along, and so does a selection', async ({ user }) => {
  await user.open(
    flow(
      withId('if', when('true', [say('yes')], [say('no')])),
      withId('loop', count('i', '1', '2', [say('a')])),
      say('b'),
    ),
  );
  await user.drag(user.node('if'), await user.above('a'));
  expect(await printed(user)).toBe('yes a yes a b');
  await user.press('Fit to view');
  await user.drag(user.node('loop'), await user.above('end'));
  expect(await printed(user)).toBe('b yes a yes a');
  await user.press('Fit to view');
  await user.select('if');
  await user.node('a').click({ modifiers: ['Shift'] });
  await user.drag(user.node('a'), await user.above('b'));
  expect(await printed(user)).toBe('yes a b');
  await expectNoCardHidden(user);
});

test('the shared arrow under an If is the place after both branches', async ({ user }) => {
  await user.open(withIf());
  await user.drop('Log', arrowInto(user, 'b'));
  await user.type({ Message: 'new' });
  await user.drag(user.node('a'), await arrowInto(user, 'n1'));
  await user.select('if');
  expect(await printed(user)).toBe('yes a new b c');
  await user.type({ Condition: 'false' });
  expect(await printed(user)).toBe('no a new b c');
});

test('a drop on a card inserts before or after it, and nothing ends up hidden', async ({ user }) => {
  await user.open(flow(say('a'), say('b')));
  await user.drag(user.node('end'), {
    ...(await middleOf(user.node('end'))),
    x: (await user.spot(250, 0)).x,
  });
  const { x, y } = await middleOf(user.node('a'));
  await user.drop('Log', { x, y: y + 12 });
  await user.type({ Message: 'after' });
  await user.drag(user.node('b'), { x, y: y - 12 });
  expect(await printed(user)).toBe('b a after');
  await user.drop('Note', middleOf(user.node('a')));
  await expectNoCardHidden(user);
  await user.drag(user.node('start'), user.node('a'));
  await expectNoCardHidden(user);
  expect(await printed(user)).toBe('b a after');
});

test('with Alt, a card moves alone and keeps its edges', async ({ user, page }) => {
  await user.open(withIf());
  const { edges, nodes } = await user.flow();
  await page.keyboard.down('Alt');
  const { x, y } = await user.above('end');
  await user.drag(user.node('if'), { x, y });
  await page.keyboard.up('Alt');
  const moved = await user.flow();
  expect(moved.edges).toEqual(edges);
  expect(moved.nodes.find(({ id }) => id === 'yes')).toEqual(nodes.find(({ id }) => id === 'yes'));
  await expectNoCardHidden(user);
});

test('Escape during any drag changes nothing', async ({ user, page }) => {
  await user.open(flow(say('a'), say('b'), say('c')));
  const [before, box] = [await user.exported(), await user.node('c').boundingBox()];
  for (const from of [user.paletteButton('Log'), user.node('c'), user.handle('c', 'next')]) {
    const to = await user.above('a');
    await user.hold(from, to);
    await user.keys('Escape');
    await page.mouse.move(to.x, to.y + 40, { steps: 3 });
    await expect(page.locator('.sl-drop-target, .sl-ghost, .react-flow__connection')).toHaveCount(0);
    await page.mouse.up();
    expect(await user.node('c').boundingBox()).toEqual(box);
    await expect(page.getByRole('dialog')).toHaveCount(0);
    expect(await user.exported()).toBe(before);
  }
});

test('by keyboard, a block moves a step at a time or to a chosen place, and a paste follows the selection', async ({
  user,
}) => {
  await user.open(withIf());
  await user.select('if');
  await user.keys('Alt+ArrowDown', 'Alt+ArrowDown', 'Alt+ArrowUp');
  expect(await printed(user)).toBe('a b yes c');
  await user.select('c');
  await user.keys('m');
  await user.choose('into true');
  expect(await printed(user)).toBe('a b c yes');
  await user.select('a');
  await user.keys('Control+c');
  await user.select('yes');
  await user.keys('Control+v');
  expect(await printed(user)).toBe('a b c yes a');
});

test('a selection is wrapped in a loop and in an If, and unwrapped', async ({ user, page }) => {
  await user.open(flow(say('a'), say('b'), say('c')));
  await user.select('a');
  await user.node('b').click({ modifiers: ['Control'] });
  await user.keys('l');
  await user.choose('count');
  await user.type({ To: '2' });
  expect(await printed(user)).toBe('a b a b c');
  await user.node('b').click({ button: 'right' });
  await page.getByRole('menuitem', { name: 'Wrap in an If' }).click();
  await expect(user.field('Condition')).toBeFocused();
  await page.keyboard.type('i > 1');
  expect(await printed(user)).toBe('a a b c');
  await user.menu('Actions for the selection', 'Unwrap');
  await expect(user.node('n2')).toHaveCount(0);
  expect(await printed(user)).toBe('a b a b c');
});

test('a loop is extracted to a flow with its input and result, and an early End is refused', async ({
  user,
  page,
}) => {
  await user.open(
    flow(
      assign('total', '0'),
      withId('loop', count('i', '1', '4', [assign('total', 'total + i')])),
      withId('if', when('total > 99', [end()])),
      log('{{ total }}'),
    ),
  );
  const before = await user.exported();
  const dialog = page.getByRole('dialog');
  await user.select('if');
  await user.keys('x');
  await expect(dialog).toContainText('can end this flow');
  await user.keys('Escape');
  await user.select('loop');
  await user.keys('x');
  await expect(dialog).toContainText('It takes: total. It gives back: total.');
  await typeInto(dialog.getByRole('textbox'), 'addUp');
  await user.keys('Enter');
  await expect(user.canvas).toContainText('total = addUp(total)');
  expect(await printed(user)).toBe('10');
  await user.press('Undo');
  expect(await user.exported()).toBe(before);
});

test('a collapsed block is dragged as one card, and opens for a search, a problem and the debugger', async ({
  user,
  page,
}) => {
  await user.open(withIf());
  const before = await user.exported();
  const collapse = async () => {
    await user.select('if');
    await user.keys('c');
    await expect(user.node('yes')).toHaveCount(0);
  };
  await collapse();
  expect(await user.exported()).toBe(before);
  await user.drag(user.node('if'), await user.above('c'));
  expect(await printed(user)).toBe('a b yes c');
  await user.drag(user.node('a'), await user.above('c'));
  expect(await printed(user)).toBe('b yes a c');

  await user.keys('Control+f');
  await user.choose('Log yes');
  await expect(user.node('yes')).toBeVisible();

  await collapse();
  await user.press('Debug');
  for (let step = 0; step < 3; step++) await user.press('Step');
  await expect(user.node('yes').locator('.sl-card')).toHaveAttribute('data-mark', 'current');
  await user.press('Stop');

  await user.select('no');
  await user.type({ Message: '{{ nothing }}' });
  await collapse();
  await expect(user.node('if').getByRole('img', { name: '1 problem' })).toBeVisible();
  await page.getByRole('tab', { name: 'Problems' }).click();
  await page
    .getByRole('tabpanel')
    .getByRole('button', { name: /nothing/ })
    .first()
    .click();
  await expect(user.node('no')).toBeVisible();
});

test('Tidy leaves a Note beside its node', async ({ user }) => {
  await user.open(flow(say('a'), when('true', [when('true', [say('b')], [say('c')])], [say('d')])));
  const { x, y } = await middleOf(user.node('a'));
  await user.drop('Note', { x: x - 250, y });
  await user.press('Tidy');
  const { nodes } = await user.flow();
  expect(nodes.at(-1).position).toEqual({ x: -268, y: 100 });
});

test('a loop is copied, cut and duplicated with its body, and the copy comes after it', async ({ user }) => {
  await user.open(flow(withId('loop', count('i', '1', '2', [say('a')])), say('z')));
  await user.select('loop');
  await user.keys('Control+d');
  await expect(user.nodes).toHaveCount(7);
  expect(await printed(user)).toBe('a a a a z');
  await user.press('Undo');
  await user.select('loop');
  await user.keys('Control+x');
  expect(await printed(user)).toBe('z');
  await user.select('z');
  await user.keys('Control+v');
  await expect(user.nodes).toHaveCount(5);
  expect(await printed(user)).toBe('z a a');
});

test("where the browser's clipboard cannot be read, the menu pastes what the keys copied last", async ({
  user,
  page,
}) => {
  await user.open(flow(say('a'), say('b')));
  await user.select('a');
  await user.menu('Actions for the selection', 'Copy');
  await user.select('b');
  await user.keys('Control+c');
  await page.evaluate(() => (navigator.clipboard.readText = () => Promise.reject(new Error('refused'))));
  await user.menu('Actions for the selection', 'Paste');
  await expect(user.nodes).toHaveCount(5);
  expect(await printed(user)).toBe('a b b');
});

test('what cannot be wired in where it is dropped is put aside', async ({ user }) => {
  await user.open(flow(say('a'), say('b')));
  await user.drag(user.node('end'), user.node('a'));
  const { nodes } = await user.flow();
  const xOf = (id) => nodes.find((one) => one.id === id).position.x;
  expect(xOf('end')).toBeGreaterThan(xOf('a') + 240);
  expect(await printed(user)).toBe('a b');
});

test.describe('under a finger', () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });

  test('a long press opens the menu, which copies and pastes with no clipboard', async ({
    user,
    page,
    context,
  }) => {
    await user.open(flow(say('a'), say('b')));
    const touch = await context.newCDPSession(page);
    await touch.send('Input.dispatchTouchEvent', {
      type: 'touchStart',
      touchPoints: [await middleOf(user.node('a'))],
    });
    await page.getByRole('menu').waitFor();
    await touch.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
    await page.getByRole('menuitem', { name: 'Copy' }).tap();
    await user.node('b').tap();
    await user.button('Actions for the selection').tap();
    await page.getByRole('menuitem', { name: 'Paste' }).tap();
    await expect(user.nodes).toHaveCount(5);
    expect(await printed(user)).toBe('a b a');
  });

  test('a phone can read, rearrange, edit and run a flow', async ({ user, page, context }) => {
    await user.open(flow(say('a'), say('b'), say('c')));
    for (let press = 0; press < 3; press++) await user.button('Zoom out').tap();
    const touch = await context.newCDPSession(page);
    const [from, to] = [await middleOf(user.node('c')), await user.above('a')];
    await touch.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints: [from] });
    for (let step = 1; step <= 8; step++) {
      const point = { x: from.x, y: from.y + ((to.y - from.y) * step) / 8 };
      await touch.send('Input.dispatchTouchEvent', { type: 'touchMove', touchPoints: [point] });
    }
    await touch.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
    expect(await printed(user)).toBe('c a b');

    await user.node('a').tap();
    await user.button('Actions for the selection').tap();
    await page.getByRole('menuitem', { name: 'Move later' }).tap();
    await user.paletteButton('Log').tap();
    await user.type({ Message: 'new' });
    await expect(user.button('Run')).toBeInViewport({ ratio: 1 });
    expect(await user.run()).toEqual(['c', 'b', 'a', 'new']);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
    expect((await user.canvas.boundingBox()).height).toBeGreaterThan(200);
  });
});
