import { expect, test, userOf } from './gestures.ts';

test("an example counts days from the user's own day, and its tests still pass there", async ({
  otherBrowser,
  server,
}) => {
  const timeZone = 'Pacific/Auckland';
  const page = await otherBrowser({ timezoneId: timeZone });
  const user = userOf(page);
  await page.goto(new URL('/examples', server.url).href);
  await page.getByRole('button', { name: 'Days to a deadline' }).click();
  expect(JSON.parse(await user.exported())).toMatchObject({ timeZone });
  await page.getByRole('tab', { name: 'Tests' }).click();
  await user.press('Run all tests');
  await expect(page.getByText('3 passed, 0 failed')).toBeVisible();
});
