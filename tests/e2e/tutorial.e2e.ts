import { readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { fileOf, stepline } from '../support/cli.ts';
import { commandsOf } from '../support/docs.ts';
import { expect, statusOf, test, typeInto } from './gestures.ts';

const PAGE = 'docs/tutorial.md';

/** Does what the table under one of the page's headings says. */
async function follow(user, heading) {
  const [section] = readFileSync(PAGE, 'utf8').split(`## ${heading}\n`)[1].split('\n## ');
  const rows = [...section.matchAll(/^\|(.*)\|(.*)\|(.*`.*)\| `(.*)` +\|$/gm)];
  expect(rows).not.toEqual([]);
  for (const [, clicked, pressed, typed, shown] of rows) {
    if (clicked.trim()) await user.nodes.filter({ hasText: clicked.trim() }).click();
    const fields = [...typed.matchAll(/(\w+) `(.*?)`/g)].map(([, ...pair]) => pair);
    await user.add(pressed.trim(), Object.fromEntries(fields));
    await expect(user.liveValue(fields.at(-1)[0])).toHaveText(shown);
  }
}

test('the tutorial works as it is written', async ({ user, page }) => {
  test.slow();
  await page.getByRole('link', { name: 'Projects' }).click();
  await user.press('New project');
  await typeInto(page.getByLabel('Project name'), 'Bill');
  await follow(user, 'Remember something');
  await follow(user, 'Repeat');
  await user.press('Fit to view');
  const logCard = user.nodes.filter({ hasText: 'To pay' });
  await expect(logCard).toContainText('To pay: 40');
  await user.type({ Value: 'total + price' });
  await expect(user.liveValue('Value')).toHaveText('30, 80, 120');
  await expect(logCard).toContainText('To pay: 120');

  await logCard.click();
  await user.add('Ask', { Variable: 'people', Prompt: 'How many people?' });
  await user.properties.getByLabel('Answer', { exact: true }).selectOption('Whole number');
  await user.type({ 'Answer to “How many people?”': '7' });
  await follow(user, 'Ask, and calculate');
  await user.add('If', { Left: 'share' });
  await user.properties.getByRole('combobox', { name: 'Comparison' }).selectOption('is greater than');
  await user.type({ Right: '25' });
  await expect(user.properties.locator('.sl-holds')).toHaveText('false');
  await user.add('Log', { Message: 'That is a lot.' });
  await expect(user.liveValue('Message')).toHaveText('Not reached with this sample');
  await user.type({ 'Answer to “How many people?”': '3' });
  await expect(user.liveValue('Message')).toHaveText('That is a lot.');

  await user.press('Run');
  await typeInto(page.getByRole('textbox', { name: 'How many people?', exact: true }), '4');
  await user.keys('Enter');
  await expect(user.lines).toHaveText(['To pay: 120', 'How many people? 4', 'That is a lot.']);
  for (let count = 0; count < 3; count++) await user.press('Step back');
  await expect(page.getByRole('list', { name: 'Variables' })).toContainText('share30');
  await user.press('Stop');

  await page.getByRole('tab', { name: 'Tests' }).click();
  await user.press('Save this run as a test');
  await expect(statusOf(page)).toHaveText('1 passed, 0 failed');
  const download = await user.download();
  const cwd = dirname(fileOf(readFileSync(await download.path()), download.suggestedFilename()));
  const printed = [];
  for (const args of commandsOf(PAGE, 'stepline')) printed.push(await stepline(args, { cwd }));
  expect(printed).toMatchObject([{ status: 0, stdout: expect.stringContaining('1 passed') }, { status: 0 }]);
});
