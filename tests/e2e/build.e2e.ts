import { stepline } from '../support/cli.ts';
import { assign, choose, flow, log, when } from '../support/flows.ts';
import { expect, middleOf, test, typeInto } from './gestures.ts';

test('a flow is dragged together, run, exported, imported and run on the command line', async ({ user }) => {
  await user.drop('Assign', user.spot(130, 70));
  await user.type({ Variable: 'b', Value: 'a * 2' });
  await expect(user.node('n3')).toContainText('b = a * 2');
  await user.drop('If', user.spot(130, 190));
  await user.type({ Condition: 'b > 150' });
  await user.drop('Log', user.spot(130, 310));
  await user.type({ Message: 'b is large: {{ b }}' });
  await user.wire('n2', 'next', 'n3');
  await user.wire('n3', 'next', 'n4');
  await user.wire('n4', 'true', 'n5');
  await user.wire('n4', 'false', 'end');
  await user.wire('n5', 'next', 'end');
  const output = ['hello world! a is 100', 'b is large: 200'];
  expect(await user.run()).toEqual(output);
  await expect(user.page.locator('.sl-wire[data-mark=taken]')).toHaveCount(6);

  const download = await user.download();
  expect(download.suggestedFilename()).toBe('hello.flow.json');
  expect(await stepline(['run', await download.path()])).toMatchObject({
    status: 0,
    stdout: `${output.join('\n')}\n`,
  });
  const text = await user.exported();
  await user.open(text);
  expect(await user.run()).toEqual(output);
  expect(await user.exported()).toBe(text);
});

test('a nested loop is built by pressing the palette', async ({ user }) => {
  await user.select('n2');
  await user.add('Count', { Variable: 'row', To: '2' });
  await user.add('For each', { Variable: 'seat', List: '["A", "B"]' });
  await user.add('Log', { Message: '{{ row }}{{ seat }}' });
  expect((await user.run()).slice(1)).toEqual(['1A', '1B', '2A', '2B']);
  await user.page.getByRole('tab', { name: 'Problems' }).click();
  await expect(user.page.getByText('No problems')).toBeVisible();
});

test('a loop arrives with its body wired back', async ({ user }) => {
  await user.drop('While', user.spot(130, 200));
  expect(await user.edges()).toContain('n3.body→n3');
});

for (const [button, presses] of [
  ['Zoom out', 4],
  ['Zoom in', 3],
]) {
  test(`a node lands under the pointer after "${button}", a pan and a resized panel`, async ({
    user,
    page,
  }) => {
    for (let press = 0; press < presses; press++) await user.press(button);
    await user.drag(await user.spot(20, 60), await user.spot(390, 90));
    await user.drag(page.getByRole('separator', { name: 'Resize the sidebar' }), { x: 150, y: 300 });
    const spot = await user.spot(150, 150);
    await user.drop('Log', spot);
    const landed = await middleOf(user.node('n3'));
    expect(Math.hypot(landed.x - spot.x, landed.y - spot.y)).toBeLessThan(3);
  });
}

test('a new edge replaces the old one, and the end of an edge can be moved', async ({ user }) => {
  await user.wire('start', 'next', 'n2');
  expect(await user.edges()).toEqual(['n1→n2', 'n2→end', 'start→n2']);
  const end = await user.above('end');
  await user.drag({ x: end.x, y: end.y + 12 }, user.node('n1'));
  expect(await user.edges()).toEqual(['n1→n2', 'n2→n1', 'start→n2']);
});

test('an edge into Start, or into its own node, is refused while it is dragged', async ({ user, page }) => {
  const before = await user.exported();
  for (const target of ['start', 'n2']) {
    await user.hold(user.handle('n2', 'next'), user.node(target));
    await expect(user.node(target).locator('.sl-card')).toHaveAttribute('data-target', 'refused');
    await page.mouse.up();
  }
  expect(await user.exported()).toBe(before);
});

test('a node is inserted by a drop on an edge, and one undo takes all of it back', async ({ user }) => {
  const before = await user.exported();
  await user.drop('Log', user.above('n2'));
  expect(await user.edges()).toEqual(['n1→n3', 'n2→end', 'n3→n2', 'start→n1']);
  expect((await user.flow()).nodes.map(({ position }) => position.y)).toEqual([0, 100, 300, 400, 200]);
  await user.press('Undo');
  expect(await user.exported()).toBe(before);
});

test('a loose node is inserted by dragging it onto an edge, in one step', async ({ user }) => {
  await user.drop('Do', user.spot(130, 200));
  const before = await user.exported();
  await user.drag(user.node('n3'), await user.above('n2'));
  expect(await user.edges()).toEqual(['n1→n3', 'n2→end', 'n3→n2', 'start→n1']);
  await user.press('Undo');
  expect(await user.exported()).toBe(before);
});

test('the picker opens from a plus, and from an edge dropped on empty canvas', async ({ user }) => {
  await user.node('n1').getByRole('button', { name: 'Add a node' }).click();
  await user.choose('if');
  await expect(user.field('Condition')).toBeFocused();
  await user.drag(user.handle('n3', 'false'), await user.spot(650, 330));
  await user.choose('fail');
  expect(await user.edges()).toEqual(['n1→n3', 'n2→end', 'n3.false→n4', 'n3.true→n2', 'start→n1']);
});

test('deleting a node closes the gap, and one undo brings it back byte for byte', async ({ user }) => {
  const before = await user.exported();
  await user.select('n1');
  await user.keys('Delete');
  expect(await user.edges()).toEqual(['n2→end', 'start→n2']);
  await user.keys('Control+z');
  expect(await user.exported()).toBe(before);
});

test('an edge is selected and deleted', async ({ user, page }) => {
  const { x, y } = await user.above('n2');
  await page.mouse.click(x, y - 2);
  await user.keys('Backspace');
  expect(await user.edges()).toEqual(['n2→end', 'start→n1']);
});

test('a dragged node snaps to its neighbours, and changes one line of the file', async ({ user, page }) => {
  const before = (await user.exported()).split('\n');
  const { x, y } = await middleOf(user.node('end'));
  await user.hold({ x, y }, { x: x + 7, y: y + 43 });
  await expect(page.locator('.sl-guide')).toHaveCount(1);
  await page.mouse.up();
  const changed = (await user.exported()).split('\n').filter((line, index) => line !== before[index]);
  expect(changed).toEqual([expect.stringContaining('"position": { "x": 0, "y": 340 }')]);
});

test('a box selects nodes, which then move together', async ({ user, page }) => {
  await page.keyboard.down('Shift');
  await user.drag(await user.spot(200, 120), await user.spot(560, 310));
  await page.keyboard.up('Shift');
  await expect(user.properties).toContainText('2 nodes are selected');
  const { x, y } = await middleOf(user.node('n1'));
  await user.drag({ x, y }, { x: x + 103, y: y + 3 });
  expect((await user.flow()).nodes.map(({ position }) => position.x)).toEqual([0, 100, 100, 0]);
});

test('a Switch with its children is pasted twice, in another tab too, with nothing shared', async ({
  user,
  page,
  context,
}) => {
  await user.open(
    flow(
      choose('1', [
        ['1', [log('one')]],
        ['2', [log('two')]],
      ]),
    ),
  );
  await user.select('n1');
  for (const id of ['n2', 'n3']) await user.node(id).click({ modifiers: ['Control'] });
  await user.keys('Control+c', 'Control+v', 'Control+v');
  await user.press('Fit to view');
  await user.select('n5');
  await user.type({ Message: 'changed' });
  expect((await user.flow()).nodes.flatMap(({ data }) => data.message ?? [])).toEqual([
    'one',
    'two',
    'changed',
    'two',
    'one',
    'two',
  ]);
  expect(await user.edges()).toEqual(
    expect.arrayContaining(['n4.c1→n5', 'n4.c2→n6', 'n7.c1→n8', 'n7.c2→n9']),
  );

  const other = await context.newPage();
  await other.goto(new URL('/projects', page.url()).href);
  await other.getByRole('button', { name: 'New project' }).click();
  await other.locator('[data-id=start]').click();
  await other.keyboard.press('Control+v');
  await expect(other.locator('.react-flow__node')).toHaveCount(5);
});

test('the context menu duplicates, and a cut node is pasted into another flow', async ({ user, page }) => {
  await user.node('n1').click({ button: 'right' });
  await page.getByRole('menuitem', { name: 'Duplicate' }).click();
  await expect(user.node('n3')).toContainText('a = 100');
  await user.select('n3');
  await user.keys('Control+x');
  await user.press('New flow');
  await typeInto(page.getByRole('dialog').getByRole('textbox'), 'other');
  await user.keys('Enter');
  await user.select('start');
  await user.keys('Control+v');
  expect((await user.flow(0)).nodes).toHaveLength(4);
  expect((await user.flow(1)).nodes.at(-1).data).toEqual({ variable: 'a', value: '100' });
});

test("a Switch's cases keep their branches through reordering, removal and undo", async ({ user }) => {
  await user.open(
    flow(
      choose('2', [
        ['1', [log('one')]],
        ['2', [log('two')]],
      ]),
    ),
  );
  const before = await user.exported();
  await user.select('n1');
  const firstCase = user.properties.getByRole('group', { name: 'Case 1' });
  await firstCase.getByRole('button', { name: 'Move down' }).click();
  expect(await user.run()).toEqual(['two']);
  await firstCase.getByRole('button', { name: 'Remove' }).click();
  expect((await user.edges()).filter((edge) => edge.startsWith('n1.'))).toEqual([
    'n1.c1→n2',
    'n1.default→end',
  ]);
  await user.press('Undo');
  await user.press('Undo');
  expect(await user.exported()).toBe(before);
});

test('Tidy puts a moved node back in its place', async ({ user }) => {
  await user.open(flow(assign('a', '1'), when('a', [log('yes')], [log('no')])));
  const before = await user.exported();
  await user.drag(user.node('n3'), await user.spot(130, 100));
  expect(await user.exported()).not.toBe(before);
  await user.press('Tidy');
  expect(await user.exported()).toBe(before);
});

test('nodes with awkward ids are drawn, selected and wired', async ({ user, page }) => {
  const nodes = [
    ['', 'start'],
    ['"\\ ]', 'log'],
    ['__proto__', 'end'],
  ].map(([id, type]) => ({ id, type }));
  await user.open({ nodes, edges: [{ source: '', target: '"\\ ]' }] });
  await user.drag(user.nodes.nth(1).locator('[data-handleid=next]'), user.nodes.nth(2));
  await expect(page.locator('.react-flow__edge')).toHaveCount(2);
  expect(await user.edges()).toEqual(['"\\ ]→__proto__', '→"\\ ]']);
});
