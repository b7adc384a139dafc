import { readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { fileOf, stepline } from '../support/cli.ts';
import { commandsOf } from '../support/docs.ts';
import { expect, statusOf, test, typeInto } from './gestures.ts';

const PAGE = 'docs/tutorial.md';

test('the tutorial works as it is written', async ({ user, page }) => {
  await page.getByRole('link', { name: 'Projects' }).click();
  await user.press('New project');
  await typeInto(page.getByLabel('Project name'), 'Basket');
  const rows = [...readFileSync(PAGE, 'utf8').matchAll(/^\|(.*)\|(.*)\|(.*`.*)\|$/gm)];
  for (const [, selected, pressed, typed] of rows) {
    if (selected.trim()) await user.nodes.filter({ hasText: selected.trim() }).click();
    await user.add(
      pressed.trim(),
      Object.fromEntries([...typed.matchAll(/(\w+) `(.*?)`/g)].map(([, ...pair]) => pair)),
    );
  }
  expect(await user.run()).toEqual(['To pay: 40']);

  const variables = page.getByRole('list', { name: 'Variables' }).locator('.sl-value');
  for (let count = 0; count < 4; count++) await user.press('Step back');
  await expect(variables).toHaveText(['total50', 'price40']);
  await user.press('Step');
  await expect(variables).toHaveText(['total40', 'price40']);
  await user.press('Stop');
  await user.nodes.filter({ hasText: 'total = price' }).click();
  await user.type({ Value: 'total + price' });
  await user.press('Run');
  await expect(user.lines).toHaveText(['To pay: 120']);

  await page.getByRole('tab', { name: 'Tests' }).click();
  await user.press('Save this run as a test');
  await expect(statusOf(page)).toHaveText('1 passed, 0 failed');
  const download = await user.download();
  const cwd = dirname(fileOf(readFileSync(await download.path()), download.suggestedFilename()));
  const printed = [];
  for (const args of commandsOf(PAGE, 'stepline')) printed.push(await stepline(args, { cwd }));
  expect(printed).toMatchObject([
    { status: 0, stdout: 'To pay: 120\n' },
    { status: 0, stdout: expect.stringContaining('100%') },
    { status: 0 },
  ]);
});
