import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { fileOf, startEditor, stepline } from '../support/cli.ts';
import { exampleText } from '../support/examples.ts';
import { test as base, expect, userOf } from './gestures.ts';

const hello = exampleText('hello');

const test = base.extend({
  async file({ page }, provide) {
    const path = fileOf(hello, 'hello.flow.json');
    const server = await startEditor(path);
    const user = await userOf(page).visit(server.url);
    await provide({
      user,
      path,
      server,
      read: () => readFileSync(path, 'utf8'),
      write: (text) => writeFileSync(path, text),
    });
    server.stop();
  },
});

test('an edit is written to the file, and a change on disk is picked up', async ({
  file: { user, read, write },
}) => {
  await user.select('n1');
  await user.type({ Value: '5' });
  await expect.poll(read).toBe(hello.replace('"100"', '"5"'));
  write(hello.replace('"100"', '"6"'));
  await expect(user.field('Value')).toHaveText('6');
});

test("a recording of the file's project is debugged on the file, so that its test and its fix land there", async ({
  file: { user, read, path },
  page,
}) => {
  const recording = fileOf('');
  await stepline(['run', path, '--record', recording]);
  await user.offer(readFileSync(recording));
  await expect(user.lines).toHaveText(['hello world! a is 100']);
  await page.getByRole('tab', { name: 'Tests' }).click();
  await user.press('Save this run as a test');
  await expect
    .poll(() => JSON.parse(read()).flows[0].tests.length)
    .toBe(JSON.parse(hello).flows[0].tests.length + 1);
});

test('a change on disk during an edit is shown as a conflict, and not overwritten', async ({
  file: { user, read, write },
  page,
  pageErrors,
}) => {
  pageErrors.allow(/status of 412.*api\/file/);
  const theirs = hello.replace('"100"', '"6"');
  await page.route('**/api/file*', (route) => {
    if (route.request().method() === 'PUT') write(theirs);
    return route.continue();
  });
  await user.select('n1');
  await user.type({ Value: '5' });
  await expect(page.getByRole('alert')).toContainText('changed elsewhere');
  await page.unrouteAll({ behavior: 'wait' });
  await page.reload();
  await expect(page.getByRole('alert')).toContainText('changed elsewhere');
  await expect(user.node('n1')).toContainText('a = 5');
  expect(read()).toBe(theirs);
  await user.press('Discard mine');
  await expect(user.node('n1')).toContainText('a = 6');
  await user.saved();
});

test('a file that is broken on disk is left alone until it is mended', async ({
  file: { user, read, write },
  page,
  pageErrors,
}) => {
  pageErrors.allow(/status of 412.*api\/file/);
  write('<<<<<<< HEAD');
  await expect(page.getByRole('alert')).toContainText('cannot be read now');
  await user.select('n1');
  const refusal = page.waitForResponse((reply) => reply.status() === 412);
  await user.type({ Value: '5' });
  await refusal;
  expect(read()).toBe('<<<<<<< HEAD');
  write(hello);
  await user.saved();
  expect(read()).toContain('"5"');
});

test('a deleted file is written again only on request', async ({ file: { user, read, path } }) => {
  rmSync(path);
  await user.press('Save it again');
  await user.saved();
  expect(read()).toBe(hello);
});

test('an edit after the command has ended is shown as not saved', async ({
  file: { user, server },
  page,
  pageErrors,
}) => {
  pageErrors.allow(/net::ERR_.*api\/file/);
  await user.select('n1');
  await user.field('Value').waitFor();
  server.stop();
  await user.type({ Value: '5' });
  await expect(page.getByRole('alert')).toContainText('Start "stepline edit" on it again');
});
