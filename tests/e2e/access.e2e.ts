import { AxeBuilder } from '@axe-core/playwright';
import { exampleText } from '../support/examples.ts';
import {
  ask,
  assign,
  call,
  choose,
  count,
  flow,
  http,
  log,
  named,
  node,
  project,
  start,
  when,
} from '../support/flows.ts';
import { expect, middleOf, statusOf, test, typeInto } from './gestures.ts';

test('an If with two Logs is built, wired and run by keyboard alone', async ({ user, page }) => {
  const type = (text) => page.keyboard.type(text);
  const pick = async (search, field) => {
    await expect(page.getByRole('combobox')).toBeFocused();
    await type(`${search}\n`);
    if (field) await expect(user.field(field)).toBeFocused();
  };
  const tabTo = async (locator) => {
    for (let tabs = 0; !(await locator.evaluate((element) => element === document.activeElement)); tabs++) {
      expect(tabs).toBeLessThan(50);
      await user.keys('Tab');
    }
  };
  await tabTo(user.canvas);
  await user.keys('ArrowDown', 'ArrowDown');
  await expect(user.node('n1')).toBeFocused();
  await user.keys('a');
  await pick('if', 'Condition');
  await type('a > 5');
  await user.keys('Escape', 'a');
  await pick('log', 'Message');
  await type('large');
  await user.keys('Escape', 'ArrowUp', 'Enter');
  await tabTo(user.button('Insert at false'));
  await user.keys('Enter');
  await pick('log', 'Message');
  await type('small');
  await user.keys('Escape', 'ArrowLeft', 'Enter');
  await tabTo(user.button('Connect next'));
  await user.keys('Enter');
  await pick('end');
  await expect(user.button('Connect next')).toBeFocused();
  await user.keys('Control+Enter');
  await expect(statusOf(page)).toContainText('Finished');
  await expect(user.lines).toHaveText(['large']);
  expect(await user.edges()).toEqual(
    expect.arrayContaining(['n3.true→n4', 'n3.false→n5', 'n4→end', 'n5→n2']),
  );
});

test('Find searches every flow, and the command palette performs commands', async ({ user, page }) => {
  await user.open(exampleText('order-pricing'));
  await user.keys('Control+f');
  await user.choose('math.round');
  await expect(user.field('Value')).toHaveText('Math.round(subtotal * percent / 100)');
  await expect(page.locator('.react-flow__node.selected')).toBeInViewport({ ratio: 0.99 });
  await page.goBack();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('price');
  await user.keys('Control+k');
  await user.choose('keyboard');
  await expect(page.getByRole('dialog')).toContainText('Ctrl+D');
});

test('a large flow opens at Start, and is reached through the minimap and the overview', async ({
  user,
  page,
}) => {
  await user.open(flow(...Array.from({ length: 2000 }, (_, n) => log(`line ${n}`))));
  await expect(user.node('start')).toBeInViewport({ ratio: 0.99 });
  expect((await user.node('start').boundingBox()).width).toBeGreaterThanOrEqual(180);
  const minimap = page.getByRole('img', { name: 'Minimap' });
  await minimap.locator('div').waitFor();
  await minimap.click({ position: { x: 60, y: 92 } });
  await expect(user.node('end')).toBeInViewport();
  await user.press('Fit to view');
  await expect(page.getByText('Click a part of the flow')).toBeVisible();
  await user.canvas.click();
  // A pixel of the overview holds several nodes, so the click lands near the middle of the 2,000.
  await expect(user.nodes.filter({ hasText: /line (9|10)\d\d(?!\d)/ }).first()).toBeVisible();
});

test('in a right-to-left page the canvas and expressions stay left to right', async ({ user, page }) => {
  await page.evaluate(() => (document.dir = 'rtl'));
  await user.select('n1');
  await user.type({ Label: 'المجموع' });
  await expect(user.field('Value')).toHaveCSS('direction', 'ltr');
  await expect(user.node('n1').getByText('المجموع')).toHaveCSS('direction', 'rtl');
  const line = await middleOf(page.locator('.react-flow__edge-path').first());
  expect(line.x).toBeCloseTo((await middleOf(user.handle('start', 'next'))).x, 0);
});

test.describe('on a tablet', () => {
  test.use({ hasTouch: true, viewport: { width: 820, height: 1100 } });

  test('a flow is built, wired and run by touch', async ({ user, page, context }) => {
    const input = await context.newCDPSession(page);
    const swipe = async (from, to) => {
      await input.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints: [from] });
      for (const point of [{ x: from.x + 30, y: from.y }, { x: to.x - 5, y: to.y }, to]) {
        await input.send('Input.dispatchTouchEvent', { type: 'touchMove', touchPoints: [point] });
      }
      // A finger that lifts in motion starts a fling, and Chromium spends the next tap on stopping that.
      await page.waitForTimeout(200);
      await input.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
    };
    await swipe(await middleOf(user.paletteButton('Log')), await user.spot(210, 560));
    await user.type({ Message: 'touched' });
    await swipe(await middleOf(user.handle('n2', 'next')), await middleOf(user.node('n3')));
    await swipe(await middleOf(user.handle('n3', 'next')), await middleOf(user.node('end')));
    await user.button('Run').tap();
    await expect(user.lines).toHaveText(['hello world! a is 100', 'touched']);
    expect(await user.edges()).toEqual(expect.arrayContaining(['n2→n3', 'n3→end']));
  });
});

for (const colorScheme of ['light', 'dark']) {
  test(`axe finds no violation on any screen, in ${colorScheme}`, async ({ user, page }) => {
    test.slow();
    await page.emulateMedia({ colorScheme });
    const violations = [];
    const scan = async (screen) => {
      for (const { id, nodes } of (await new AxeBuilder({ page }).setLegacyMode().analyze()).violations) {
        violations.push(`${screen}: ${id}: ${nodes[0].html.slice(0, 150)} ${nodes[0].failureSummary}`);
      }
    };
    await scan('first visit');
    const items = [
      start({ name: 'n', default: '1' }),
      ask('a', 'number'),
      when('a > 1', [], [choose('a', [['"x"', []]])]),
      count('i', '1', 'Math.PI', [call('other')]),
      http('{{ a }}', { headers: { Accept: 'x' } }),
      node('note', { text: 'A note' }),
    ];
    await user.open(project(named('main', ...items), named('other', log('x'))));
    await user.press('Run');
    await scan('inputs');
    await user.keys('Enter');
    await page.getByRole('textbox', { name: 'Enter a' }).waitFor();
    await scan('ask');
    await typeInto(page.getByRole('textbox', { name: 'Enter a' }), '2');
    await user.keys('Enter');
    await expect(statusOf(page)).toContainText('not a usable address');
    await scan('failed run');
    await user.press('Step back');
    await user.press('Heat map');
    await typeInto(page.getByRole('textbox', { name: 'Add a watch' }), '[a, { n }]');
    await user.keys('Enter');
    await user.press('Contents of [a, { n }]');
    await page.getByRole('tab', { name: 'Trace' }).click();
    await page.getByRole('table').waitFor();
    await scan('debugger');
    await user.press('Stop');
    await page.getByRole('tab', { name: 'Tests' }).click();
    await user.press('New test');
    for (const [name, typed] of Object.entries({ Answers: '2', 'HTTP responses': '', Output: 'x' })) {
      await page.getByRole('group', { name }).getByRole('button', { name: 'Add an item' }).click();
      await page.keyboard.type(typed);
    }
    await scan('editing a test');
    await user.press('Save');
    await page.getByText('1 failed').waitFor();
    await scan('tests');
    await page.getByRole('tab', { name: 'Code' }).click();
    await page.getByRole('textbox', { name: 'Code' }).waitFor();
    await scan('code');
    await page.getByRole('tab', { name: 'Variables' }).click();
    await user.press('Fit to view');
    for (const id of ['start', 'n2', 'n3', 'n5']) {
      await user.select(id);
      await scan(id);
    }
    await user.open(flow(assign('a', 'oops'), node('unknown'), when('', [])));
    await page.getByRole('tab', { name: 'Problems' }).click();
    await user.select('n2');
    await scan('problems');
    for (const name of ['Export', 'Find', 'Commands', 'Keyboard shortcuts', 'New flow']) {
      await user.press(name);
      await scan(name);
      await user.keys('Escape');
    }
    await page.getByRole('link', { name: 'Projects' }).click();
    await user.button('New project').waitFor();
    await scan('projects');
    await page.goto(new URL('/nowhere', page.url()).href);
    await page.getByRole('heading', { name: 'Page not found' }).waitFor();
    await scan('not found');
    expect(violations).toEqual([]);
  });
}

test('a menu is worked by keys, and gives the focus back', async ({ user, page }) => {
  await user.button('Export').press('Enter');
  await expect(page.getByRole('menuitem', { name: 'JSON' })).toBeFocused();
  await user.keys('ArrowDown');
  await expect(page.getByRole('menuitem', { name: 'JavaScript' })).toBeFocused();
  await user.keys('Escape');
  await expect(user.button('Export')).toBeFocused();
  await user.press('Export');
  await expect(page.getByRole('menu', { name: 'Export' })).toBeVisible();
  await user.press('Export');
  await expect(page.getByRole('menu')).toBeHidden();
});
