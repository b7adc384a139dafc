import { exampleNames, exampleText } from '../support/examples.ts';
import { flow, log, node } from '../support/flows.ts';
import { expect, statusOf, test, typeInto, userOf } from './gestures.ts';

/** As a first visit has it. */
test.use({ timezoneId: 'Europe/Oslo', locale: 'en-GB' });

/** The project of a first visit, which takes the browser's region. */
const hello = exampleText('hello')
  .replace(/,\s*"tests": \[\n.*\n\s*\]/, '')
  .replace('  "flows"', '  "timeZone": "Europe/Oslo",\n  "locale": "en-GB",\n  "flows"');

test('every example opens without problems, and looking at it changes nothing', async ({ user, page }) => {
  test.slow();
  for (const name of exampleNames) {
    await user.open(exampleText(name));
    for (const { name: flowName } of JSON.parse(exampleText(name)).flows) {
      await user.press(flowName);
      await user.select('start');
      await user.press('Zoom in');
      await user.drag(await user.spot(10, 200), await user.spot(60, 240), { button: 'middle' });
    }
    await expect(page.getByRole('tab', { name: 'Problems' })).toHaveText('Problems');
    expect(await user.exported()).toBe(exampleText(name));
  }
});

test('a file in UTF-16 with CRLF is the same project, and a run leaves no trace in it', async ({ user }) => {
  await user.open(Buffer.from(`\ufeff${hello.replaceAll('\n', '\r\n')}`, 'utf16le'));
  await user.run();
  expect(await user.exported()).toBe(hello);
});

test('a file that cannot be read gets its cause and place, and the open project stays', async ({
  user,
  page,
}) => {
  for (const [content, message] of [
    ['', 'is empty'],
    [hello.slice(0, 100), /ends too early, at line \d+/],
    ['{ "name": "x" }', 'not a Stepline project'],
    [hello.replace('"version": 1', '"version": 2'), 'format version 2'],
    [
      Buffer.from(hello.replace('Hello', 'Größe'), 'latin1'),
      /line 3, column \d+. It may be in a legacy code page/,
    ],
    [hello.replace('"target": "end"', '"target": "gone"'), 'there is no node "gone"'],
    [hello.replace('"id": "n2"', '"id": "n1"'), 'two nodes have the id "n1"'],
  ]) {
    await user.offer(content, 'odd.flow.json');
    await expect(page.getByRole('alert')).toContainText(message);
  }
  await expect(page.getByRole('alert')).toContainText('odd.flow.json');
  expect(await user.exported()).toBe(hello);
});

test('a file dropped on the page is added as a project', async ({ user, page }) => {
  const dataTransfer = await page.evaluateHandle(
    (text) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([text], 'dropped.flow.json'));
      return transfer;
    },
    hello.replace('Hello', 'Dropped'),
  );
  await user.canvas.dispatchEvent('drop', { dataTransfer });
  await expect(page).toHaveTitle('Dropped · Stepline');
  await page.getByRole('link', { name: 'Projects' }).click();
  await expect(page.getByRole('listitem')).toHaveText([/Dropped/, /Hello/]);
});

test('Export copies the file to the clipboard', async ({ user, page, context }) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await user.menu('Export', 'Copy to the clipboard');
  await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).toBe(hello);
});

test('a node of an unknown type is shown, moved and kept, and the run names its type', async ({
  user,
  page,
}) => {
  const data = { to: { list: [1, { deep: null }] } };
  await user.open(flow(node('sendMail', data), log('x')));
  await user.drag(user.node('n1'), await user.spot(150, 150));
  await expect(user.properties).toContainText('"deep": null');
  expect((await user.flow()).nodes[1].data).toEqual(data);
  expect(await user.edges()).toEqual(['n1→n2', 'n2→end', 'start→n1']);
  await user.press('Run');
  await expect(statusOf(page)).toContainText('"sendMail" is not known');
});

test('what was typed is back after a reload at once, with its node selected', async ({ user, page }) => {
  await user.select('n2');
  await page.waitForURL(/node=n2/);
  await user.field('Message').press('End');
  await page.keyboard.type(' again');
  await page.reload();
  await expect(user.field('Message')).toHaveText('hello world! a is {{ a }} again');
  await user.saved();
});

test('with storage full, the failure is shown, Export works and a reload loses nothing', async ({
  user,
  page,
}) => {
  await page.evaluate(() => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException('The quota has been exceeded.', 'QuotaExceededError');
    };
  });
  await user.select('n1');
  await user.type({ Value: '7' });
  await expect(page.getByRole('alert')).toContainText('could not be saved');
  await expect(page.getByText('Not saved')).toBeVisible();
  expect(await user.exported()).toContain('"value": "7"');
  await page.reload();
  await expect(user.node('n1')).toContainText('a = 7');
  await user.saved();
});

test('leaving straight after an edit that cannot be saved asks first', async ({ user, page }) => {
  await user.select('n1');
  await page.evaluate(() => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException('The quota has been exceeded.', 'QuotaExceededError');
    };
  });
  await user.type({ Value: '7' });
  await page.getByRole('link', { name: 'Projects' }).click();
  await user.press('Stay');
  await expect(user.node('n1')).toContainText('a = 7');
  await page.getByRole('link', { name: 'Projects' }).click();
  await user.press('Leave');
  await expect(page).toHaveURL(/\/projects$/);
});

test('with all storage denied, the editor works, says so, and asks before the page is left', async ({
  page,
  server,
}) => {
  await page.addInitScript(() => {
    const get = () => {
      throw new DOMException('Access is denied.', 'SecurityError');
    };
    for (const name of ['indexedDB', 'localStorage']) Object.defineProperty(window, name, { get });
  });
  const user = await userOf(page).visit(server.url);
  await expect(page.getByRole('alert')).toContainText('Access is denied');
  expect(await user.run()).toEqual(['hello world! a is 100']);
  expect(await user.exported()).toBe(hello);
  const asking = page.waitForEvent('dialog');
  await page.close({ runBeforeUnload: true });
  expect((await asking).type()).toBe('beforeunload');
});

test('edits in two tabs both survive', async ({ user, page, context }) => {
  const other = await userOf(await context.newPage()).visit(page.url());
  await other.select('n1');
  await other.type({ Value: '5' });
  await expect(user.node('n1')).toContainText('a = 5');
  await user.select('n2');
  await user.type({ Message: 'a={{ a }}' });
  await expect(other.node('n2')).toContainText('a={{ a }}');
  expect(await other.run()).toEqual(['a=5']);
});

test('of two tabs that edit at once, the second is told, and keeps its edit as a copy', async ({
  user,
  page,
  context,
}) => {
  const second = await context.newPage();
  // It hears nothing from the first, as if its edit had come in the same instant.
  await second.addInitScript(() => (BroadcastChannel.prototype.addEventListener = () => undefined));
  const other = await userOf(second).visit(page.url());
  await user.select('n1');
  await user.type({ Value: '1' });
  await user.saved();
  await other.select('n1');
  await other.type({ Value: '2' });
  await expect(second.getByRole('alert')).toContainText('changed elsewhere');
  await other.press('Keep mine as a copy');
  await expect(other.node('n1')).toContainText('a = 1');
  await second.getByRole('link', { name: 'Projects' }).click();
  await second.getByRole('link', { name: 'Hello (copy)' }).click();
  await expect(other.node('n1')).toContainText('a = 2');
});

test('going Back before a save, and undoing there, touches neither project', async ({ user, page }) => {
  await user.open(flow(log('B')));
  await user.select('n1');
  await user.type({ Message: 'B edited' });
  await page.goBack();
  await expect(user.node('n1')).toContainText('a = 100');
  await user.keys('Control+z');
  expect(await user.exported()).toBe(hello);
  await page.goForward();
  await page.reload();
  await expect(user.node('n1')).toContainText('B edited');
});

test('the projects page makes, searches, renames, duplicates, deletes and restores', async ({
  user,
  page,
}) => {
  const rows = page.getByRole('listitem');
  const toProjects = () => page.getByRole('link', { name: 'Projects' }).click();
  await toProjects();
  await page.getByRole('button', { name: 'FizzBuzz' }).click();
  await expect(page).toHaveTitle('FizzBuzz · Stepline');
  await toProjects();
  await user.menu('Actions for Hello', 'Rename');
  await typeInto(page.getByRole('dialog').getByRole('textbox'), 'Greeting');
  await user.keys('Enter');
  await user.menu('Actions for Greeting', 'Duplicate');
  await typeInto(page.getByRole('searchbox'), 'greet');
  await expect(rows).toHaveText([/Greeting \(copy\)/, /Greeting/]);
  await user.menu('Actions for Greeting', 'Delete');
  await expect(rows).toHaveCount(1);
  await user.press('Undo');
  await expect(rows).toHaveCount(2);
  await user.menu('Actions for Greeting (copy)', 'Delete');
  await expect(rows).toHaveCount(1);
  await page.reload();
  await expect(rows).toHaveText([/Greeting/, /FizzBuzz/]);
  await page.goto(new URL('/', page.url()).href);
  await expect(page).toHaveTitle('FizzBuzz · Stepline');
});
