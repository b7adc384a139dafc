import { fileOf, startEditor } from '../support/cli.ts';
import { end, flow, log, node, onError, start } from '../support/flows.ts';
import { newPlace } from '../support/server.ts';
import { expect, test, userOf } from './gestures.ts';

const TITLE = 'Shout "$&" </head><b>';
const nodesFile = () =>
  fileOf(
    `export default {
      type: 'shout',
      title: ${JSON.stringify(TITLE)},
      fields: { words: 'text' },
      plans: ['basic'],
      password: 'kept-from-the-page',
      execute({ words }) {
        if (words === 'no') throw new RangeError('too quiet');
        return { value: words.toUpperCase() + ' from ' + process.release.name };
      },
    };`,
    'nodes.mjs',
  );
const shout = (words) => node('shout', { words, variable: 'said' });

test('`edit` offers the types of --nodes, executes them in its process, and pins --plan', async ({
  page,
  pageErrors,
}) => {
  pageErrors.allow(/status of 422.*api\/execute/);
  const { url, stop } = await startEditor('--nodes', nodesFile(), '--plan', 'basic');
  try {
    const user = await userOf(page).visit(url);
    await expect(user.paletteButton(TITLE)).toBeVisible();
    await expect(user.paletteButton('While')).toBeHidden();
    expect(await page.content()).not.toContain('kept-from-the-page');
    await user.open(
      flow(
        start(),
        shout('hi'),
        log('{{ said }}'),
        onError(shout('no'), [log('{{ error.name }}: {{ error.message }}')]),
        end(),
      ),
    );
    await user.press('Run');
    await expect(user.lines).toHaveText(['HI from node', 'RangeError: too quiet']);
    const foreign = await fetch(`${url}api/execute`, {
      method: 'POST',
      headers: { origin: 'http://127.0.0.1:1' },
      body: JSON.stringify({ type: 'shout', values: { words: 'hi' } }),
    });
    expect(foreign.status).toBe(403);
  } finally {
    stop();
  }
});

test('the editor of `serve` knows the types of --nodes, and leaves running them to the server', async ({
  page,
}) => {
  const api = await (await newPlace()).serve(['--nodes', nodesFile()]);
  try {
    const user = await userOf(page).visit(api.url);
    await expect(user.paletteButton(TITLE)).toBeVisible();
    await user.open(flow(start(), shout('hi'), end('said')));
    await user.press('Run');
    await expect(
      page.getByRole('tabpanel').getByText('The node type "shout" runs only on the server.'),
    ).toBeVisible();
    expect((await fetch(`${api.url}api/execute`, { method: 'POST', body: '{}' })).status).toBe(404);
  } finally {
    await api.stop('SIGKILL');
  }
});
