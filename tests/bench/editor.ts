import { chromium } from '@playwright/test';
import { middleOf, userOf } from '../e2e/gestures.ts';
import { ensureChromium, findChromium } from '../support/programs.ts';
import { startEditor } from '../support/cli.ts';
import { assign, count, flow, log, when } from '../support/flows.ts';
import { heading, median, report } from './measure.ts';

const FRAMES = 90;

const flowOf = (size) =>
  flow(
    ...Array.from({ length: size / 5 }, (_, n) => [
      assign('a', `${n}`),
      count('i', '1', 'a', [when('i % 2', [log('odd {{ i }}')], [log('even')])]),
    ]).flat(),
  );

/** The mean time from frame to frame, in the page, while it is given one input after another. */
async function frameTime(page, input) {
  await page.evaluate(`{
    const frames = (window.frames$ = []);
    const note = (time) => window.frames$ === frames && frames.push(time) && requestAnimationFrame(note);
    requestAnimationFrame(note);
  }`);
  for (let step = 1; step <= FRAMES; step++) await input(step);
  const frames = await page.evaluate('[window.frames$, (window.frames$ = undefined)][0]');
  return (frames.at(-1) - frames[0]) / (frames.length - 1);
}

async function dragTime(page, from, by) {
  await page.mouse.move(from.x, from.y);
  await page.mouse.down();
  const time = await frameTime(page, (step) => page.mouse.move(from.x + step * by.x, from.y + step * by.y));
  await page.mouse.up();
  return time;
}

async function scrollTime(page, over, pixels) {
  await over.hover();
  return frameTime(page, () => page.mouse.wheel(0, pixels));
}

/** The longest frame in the four seconds after a key, which is when checking, live values and saving happen. */
async function longestFrame(page, key) {
  const longest = page.evaluate(
    () =>
      new Promise((resolve) => {
        let [last, most, end] = [performance.now(), 0, Infinity];
        addEventListener('keydown', () => (end = performance.now() + 4000), { capture: true, once: true });
        const note = () => {
          const now = performance.now();
          if (end < Infinity) most = Math.max(most, now - last);
          last = now;
          if (now < end) requestAnimationFrame(note);
          else resolve(most);
        };
        requestAnimationFrame(note);
      }),
  );
  await page.waitForTimeout(100);
  await page.keyboard.press(key);
  return longest;
}

/** Opening a flow, and the longest frame after a key. The first key is pressed as soon as the field shows its value. */
async function freezes(browser, url, size) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
  const user = await userOf(page).visit(url);
  await user.open(flowOf(size));
  await user.saved();
  const openings = [];
  for (let round = 0; round < 5; round++) {
    await page.reload({ waitUntil: 'commit' });
    const painted = await page.waitForFunction(
      () => document.querySelector('.react-flow__edge') && performance.now(),
    );
    openings.push(await painted.jsonValue());
  }
  await user.select('n1');
  await user.liveValue('Value').getByText('0').waitFor();
  await user.field('Value').click();
  await user.keys('Home');
  const frames = [];
  for (const key of '12345') frames.push(await longestFrame(page, key));
  await page.close();
  return {
    opening: median(openings),
    'longest frame after a key, median of five': median(frames),
    'the same, worst of five': Math.max(...frames),
  };
}

export const benchFreezes = () =>
  inBrowser(async (browser, url) => {
    const small = await freezes(browser, url, 100);
    for (const [size, target] of [
      [5000, 1.5],
      [50_000, 3],
    ]) {
      const large = await freezes(browser, url, size);
      heading('Editor, with types and live values', `${size.toLocaleString('en')} nodes`, '100 nodes');
      for (const name of Object.keys(small)) report(name, large[name], small[name], { target });
    }
  });

async function measure(browser, url, size) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
  const user = await userOf(page).visit(url);
  await user.open(flowOf(size));
  await user.saved();
  await page.reload();
  await user.nodes.first().waitFor();
  await page.waitForTimeout(1500);
  const times = {};
  times['a frame while dragging'] = await dragTime(page, await middleOf(user.node('n1')), { x: -2, y: 1 });
  await user.field('Value').click();
  await user.saved();
  times['a frame while typing'] = await frameTime(page, (step) =>
    page.keyboard.type(step % 2 ? '+' : '1', { delay: 30 }),
  );
  await user.saved();
  times['a frame while panning'] = await scrollTime(page, user.canvas, 40);
  await user.press('Fit to view');
  times['a frame while panning the whole flow'] = await dragTime(page, await user.spot(60, 200), {
    x: 2,
    y: 1,
  });

  await user.open(flow(count('i', '1', `${size * 20}`, [log('line {{ i }}')])));
  await user.run();
  times['a frame while scrolling 20 lines a node'] = await scrollTime(page, page.getByRole('log'), -300);
  await page.close();
  return times;
}

/** From a key to the first frame that shows its value, and the length of one frame. The last node's field is typed into. */
async function liveValueTimes(browser, url) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
  const user = await userOf(page).visit(url);
  await user.open(flowOf(100));
  await user.press('Fit to view');
  await user.select('n96');
  await user.type({ Value: '1' });
  await user.liveValue('Value').getByText('1').waitFor();
  const frame = await frameTime(page, () => page.waitForTimeout(10));
  await user.liveValue('Value').evaluate((output) => {
    const times = (window.liveTimes$ = []);
    let pressed;
    document.addEventListener('keydown', (event) => (pressed = event.timeStamp), true);
    new MutationObserver(() => requestAnimationFrame(() => times.push(performance.now() - pressed))).observe(
      output,
      { subtree: true, characterData: true },
    );
  });
  for (let press = 1; press <= 40; press++) {
    await page.keyboard.press(press % 2 ? '2' : 'Backspace');
    await page.waitForFunction((count) => window.liveTimes$.length >= count, press);
    await page.waitForTimeout(120);
  }
  const times = await page.evaluate('window.liveTimes$');
  await page.close();
  return { frame, times };
}

async function inBrowser(measureWith) {
  await ensureChromium();
  const server = await startEditor();
  const browser = await chromium.launch({ executablePath: await findChromium() });
  try {
    await measureWith(browser, server.url);
  } finally {
    server.stop();
    await browser.close();
  }
}

export const benchLiveValues = () =>
  inBrowser(async (browser, url) => {
    const { frame, times } = await liveValueTimes(browser, url);
    heading('From a key to its value, 100 nodes', 'time', 'one frame');
    report('median', median(times), frame, { target: 6 });
    report('nine in ten', times.toSorted((a, b) => a - b)[Math.floor(times.length * 0.9)], frame, {
      target: 6,
    });
  });

export const benchEditor = () =>
  inBrowser(async (browser, url) => {
    const [small, large] = [await measure(browser, url, 100), await measure(browser, url, 5000)];
    heading(`Editor, Chromium ${browser.version()}`, '5,000 nodes', '100 nodes');
    for (const name of Object.keys(small)) report(name, large[name], small[name], { target: 1.5 });
  });
