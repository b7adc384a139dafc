// How the canvas looks, how much room it has, and how it answers keys and pointers.
import { ask, assign, count, flow, log, when } from '../support/flows.ts';
import { expect, middleOf, test, typeInto } from './gestures.ts';

/** The size of an element's letters on the screen. */
const shownFontSize = (locator) =>
  locator.evaluate(
    (element) =>
      (parseFloat(getComputedStyle(element).fontSize) * element.getBoundingClientRect().width) /
      element.offsetWidth,
  );

test('families differ in shape, a loop has a frame, and cards are readable near and far', async ({
  user,
  page,
}) => {
  const lines = Array.from({ length: 8 }, () => log('more'));
  await user.open(flow(assign('a', '1'), count('i', '1', '10', [when('i > a', [log('x')])]), ...lines));
  const outlines = [];
  for (const id of ['start', 'n1', 'n2', 'n3', 'n4'])
    outlines.push(await user.node(id).locator('.sl-card-shape path').getAttribute('d'));
  expect(new Set(outlines).size).toBe(5);
  const [frame, inner] = [
    await page.locator('.sl-loop-frame').boundingBox(),
    await user.node('n4').boundingBox(),
  ];
  expect(frame.x).toBeLessThan(inner.x);
  expect(frame.y + frame.height).toBeGreaterThan(inner.y + inner.height);

  const words = user.node('n2').getByText('for i from 1 to 10');
  expect(await shownFontSize(words)).toBeGreaterThan(11.5);
  for (let press = 0; press < 5; press++) await user.press('Zoom out');
  await expect(user.node('n2').getByText('Count')).toBeHidden();
  expect(await shownFontSize(words)).toBeGreaterThan(11);
});

test('the canvas has over half of a laptop, until the bottom panel has something to say', async ({
  user,
  page,
}) => {
  await page.setViewportSize({ width: 1366, height: 768 });
  await user.select('n1');
  const share = async () => {
    const { width, height } = await user.canvas.boundingBox();
    return (width * height) / (1366 * 768);
  };
  const closed = await share();
  expect(closed).toBeGreaterThanOrEqual(0.52);
  await user.run();
  expect(await share()).toBeLessThan(closed);
  await user.press('Close the panel');
  expect(await share()).toBeGreaterThanOrEqual(0.52);
  const withPalette = await share();
  await user.press('Show only icons');
  expect(await share()).toBeGreaterThan(withPalette);
  await user.add('Log', { Message: 'from an icon' });
  expect(await user.run()).toContain('from an icon');
});

test('at 150% on a small laptop, the canvas stays larger than the output', async ({ user, page }) => {
  await page.setViewportSize({ width: 911, height: 420 });
  await user.select('n1');
  await user.type({ Value: '7' });
  expect(await user.run()).toEqual(['hello world! a is 7']);
  await expect(user.lines.first()).toBeInViewport();
  expect((await user.canvas.boundingBox()).height).toBeGreaterThan(
    (await page.locator('.sl-panels').boundingBox()).height,
  );
});

test("the panels' sizes outlast a reload, and the view follows the window", async ({ user, page }) => {
  await user.drag(page.getByRole('separator', { name: 'Resize the side panel' }), { x: 880, y: 300 });
  const { width } = await user.canvas.boundingBox();
  await page.reload();
  await user.nodes.first().waitFor();
  expect((await user.canvas.boundingBox()).width).toBe(width);
  await page.setViewportSize({ width: 1010, height: 720 });
  await expect
    .poll(async () =>
      Math.round(Math.abs((await middleOf(user.node('n1'))).x - (await middleOf(user.canvas)).x)),
    )
    .toBeLessThan(3);
});

test('a paste works from the list of flows, and not from the middle button', async ({ user, page }) => {
  await user.press('New flow');
  await typeInto(page.getByRole('dialog').getByRole('textbox'), 'other');
  await user.keys('Enter');
  await user.press('main');
  await user.select('n1');
  await user.keys('Control+c');
  await user.press('other');
  await user.keys('Control+v');
  await expect(user.nodes).toHaveCount(3);

  // Firefox on Linux follows the middle button with a paste of whatever text is marked.
  const { x, y } = await user.spot(40, 200);
  await page.mouse.click(x, y, { button: 'middle' });
  await user.canvas.evaluate((canvas) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData('text/plain', 'console.log(1)');
    canvas.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true }));
  });
  await user.keys('Control+v');
  await expect(user.canvas.getByText('a = 100')).toHaveCount(2);
  expect((await user.flow(1)).nodes).toHaveLength(4);
});

test('a Shift that never came up does not stop the panning', async ({ user, page }) => {
  await user.canvas.dispatchEvent('keydown', { key: 'Shift', code: 'ShiftLeft', shiftKey: true });
  const before = await middleOf(user.node('n1'));
  await user.drag(await user.spot(40, 200), await user.spot(140, 200));
  expect((await middleOf(user.node('n1'))).x - before.x).toBeCloseTo(100, 0);
  await expect(page.locator('.selected')).toHaveCount(0);
});

test('keys: by position in Russian and Arabic, Ctrl+S says saved, and F11 is left to the browser', async ({
  user,
  page,
}) => {
  const isTaken = (init) =>
    user.canvas.evaluate(
      (canvas, key) =>
        !canvas.dispatchEvent(new KeyboardEvent('keydown', { ...key, bubbles: true, cancelable: true })),
      init,
    );
  expect(await isTaken({ key: 'F11', code: 'F11' })).toBe(false);
  expect(await isTaken({ key: 'ы', code: 'KeyS', ctrlKey: true })).toBe(true);
  await expect(page.getByText('Every change is saved as you make it')).toBeVisible();

  await user.press('Debug');
  const current = page.locator('.react-flow__node:has([data-mark=current])');
  await expect(current).toHaveAttribute('data-id', 'start');
  await isTaken({ key: 'ю', code: 'Period' });
  await expect(current).toHaveAttribute('data-id', 'n1');
  await isTaken({ key: 'و', code: 'Comma' });
  await expect(current).toHaveAttribute('data-id', 'start');
  await isTaken({ key: '؟', code: 'Slash', shiftKey: true });
  await expect(page.getByRole('dialog', { name: 'Keyboard shortcuts' })).toBeVisible();
});

test('a pinch over the minimap zooms the canvas', async ({ user, page }) => {
  await user.open(flow(...Array.from({ length: 12 }, () => log('x'))));
  const { width } = await user.node('n1').boundingBox();
  await page.getByRole('img', { name: 'Minimap' }).hover();
  await page.keyboard.down('Control');
  await page.mouse.wheel(0, -60);
  await expect.poll(async () => (await user.node('n1').boundingBox()).width).toBeGreaterThan(width);
});

test('the Ask at which a run waits is marked', async ({ user, page }) => {
  await user.open(flow(ask('a'), ask('b')));
  await user.press('Run');
  const current = page.locator('.react-flow__node:has([data-mark=current])');
  await expect(current).toHaveAttribute('data-id', 'n1');
  await typeInto(page.getByRole('tabpanel').getByRole('textbox'), 'x');
  await user.keys('Enter');
  await expect(current).toHaveAttribute('data-id', 'n2');
});
