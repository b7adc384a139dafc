import { readFileSync } from 'node:fs';
import { exampleText } from '../support/examples.ts';
import { largeFlows } from '../support/largeFlows.ts';
import { expect, test } from './gestures.ts';

test('the Code panel follows edits, and ties lines and nodes together', async ({ user, page }) => {
  await page.getByRole('tab', { name: 'Code' }).click();
  const marked = page.locator('.sl-marked-line');
  await user.select('n1');
  await user.type({ Value: '7' });
  await expect(marked).toHaveText(['  const a = 7;']);
  await page.getByRole('textbox', { name: 'Code' }).getByText('console').click();
  await expect(user.field('Message')).toBeVisible();
  await user.press('JSON');
  await expect(marked).toHaveText([/"id": "n2"/]);
  await user.press('TypeScript');
  await user.type({ Message: '{{ oops }}' });
  await expect(page.getByRole('tabpanel')).toContainText('"oops" has no value');
});

test('every format is downloaded, and exported code is imported again', async ({ user, page }) => {
  await user.open(exampleText('fizzbuzz'));
  const exported = async (format) => {
    const download = page.waitForEvent('download');
    await user.menu('Export', format);
    return { name: (await download).suggestedFilename(), bytes: readFileSync(await (await download).path()) };
  };
  for (const [format, name, start] of [
    ['TypeScript', 'fizzbuzz.ts', 'export'],
    ['Mermaid', 'fizzbuzz.mmd', 'flowchart'],
    ['SVG', 'fizzbuzz.svg', '<svg'],
    ['PNG', 'fizzbuzz.png', '\x89PNG'],
  ]) {
    const file = await exported(format);
    expect([file.name, file.bytes.toString('latin1', 0, start.length)]).toEqual([name, start]);
  }
  await user.offer((await exported('JavaScript')).bytes, 'again.mjs');
  await expect(page).toHaveTitle('again · Stepline');
  await user.press('Run');
  await user.keys('Enter');
  await expect(user.lines.last()).toHaveText('FizzBuzz');
});

test('a large flow comes with a warning as Mermaid, and is refused as PNG', async ({ user, page }) => {
  await user.open(JSON.stringify(largeFlows['a long chain'](501)));
  const download = page.waitForEvent('download');
  await user.menu('Export', 'Mermaid');
  expect(readFileSync(await (await download).path(), 'utf8')).toContain('n500 --> n501');
  await expect(page.getByText('more than 500 edges, and this diagram has 501')).toBeVisible();
  await user.menu('Export', 'PNG');
  await expect(page.getByText('too large for a PNG')).toBeVisible();
});

test('code is pasted onto the canvas as nodes and flows, in one step', async ({ user, page, context }) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  const paste = async (code) => {
    await page.evaluate((text) => navigator.clipboard.writeText(text), code);
    await user.canvas.press('Control+v');
  };
  const before = await user.exported();
  await paste('function twice(n) { return n * 2; }\nconsole.log(twice(4));');
  await expect(user.button('twice')).toBeVisible();
  await expect(user.node('n3')).toContainText('{{ twice(4) }}');
  await user.press('Undo');
  expect(await user.exported()).toBe(before);
  await paste('\nclass A {}');
  await expect(page.getByRole('alert')).toContainText('Line 2');
});

test('a Flowgorithm file opens, with what has no equal marked', async ({ user, page }) => {
  await user.offer(
    '<flowgorithm><function name="Main"><body><output expression="1 + 1"/><home/></body></function></flowgorithm>',
    'turtle.fprg',
  );
  await expect(page).toHaveTitle('turtle · Stepline');
  await expect(user.node('n2').getByRole('img', { name: '1 problem' })).toBeVisible();
  await user.select('n2');
  await user.keys('Delete');
  expect(await user.run()).toEqual(['2']);
});
