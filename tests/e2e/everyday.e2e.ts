import { fileOf, stepline } from '../support/cli.ts';
import { expect, test } from './gestures.ts';

test.use({ timezoneId: 'Pacific/Auckland', locale: 'en-NZ' });

test("a project takes the browser's region, and one that is set holds in runs and on the command line", async ({
  user,
  page,
}) => {
  expect(JSON.parse(await user.exported())).toMatchObject({ timeZone: 'Pacific/Auckland', locale: 'en-NZ' });
  await user.select('start');
  await user.add('Log');
  await user.field('Message').click();
  await page.keyboard.type('{{ formatD');
  await expect(page.locator('.sl-function-help')).toContainText('formatDate("2027-01-31") → "Jan 31, 2027"');
  await user.type({ Message: '{{ formatDate("2027-01-31T12:00Z") }}' });
  expect((await user.run())[0]).toMatch(/^1\D+(02|Feb)\D2027$/);

  await user.menu('Actions for main', 'Project settings…');
  const dialog = page.getByRole('dialog', { name: 'Project settings' });
  await dialog.getByLabel('Time zone').selectOption('Europe/Berlin');
  await dialog.getByLabel('Locale').selectOption('de-DE');
  await expect(dialog).toContainText('1.234.567,89');
  await user.press('Save');
  await user.press('Run');
  await expect(user.lines.first()).toHaveText('31.01.2027');
  expect((await stepline(['run', fileOf(await user.exported())])).stdout).toContain('31.01.2027');

  await user.press('Undo');
  expect(JSON.parse(await user.exported())).toMatchObject({ timeZone: 'Pacific/Auckland', locale: 'en-NZ' });
});

test("completion offers the flow's variables, then the everyday functions, then the rest", async ({
  user,
  page,
}) => {
  await user.select('start');
  await user.add('Assign', { Variable: 'issue' });
  await user.field('Value').click();
  await page.keyboard.type('is');
  await expect(page.locator('.cm-completionLabel')).toHaveText([
    'issue',
    'isEmpty',
    'isEqual',
    'isFinite',
    'isNaN',
  ]);
});

test('the Reference page begins with the everyday functions', async ({ page, server }) => {
  await page.goto(new URL('/reference/built-ins', server.url).href);
  await expect(page.locator('.sl-built-ins').first()).toContainText('round(1.005, 2) → 1.01');
});
