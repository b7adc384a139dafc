// Each built-in node type, published and run through the API.
import { afterAll, beforeAll, expect, test } from 'vitest';
import { replayJob, verifyReplay } from '../../src/engine/replay.ts';
import { parseRecording } from '../../src/engine/journal/recordingFile.ts';
import { run } from '../../src/index.ts';
import { builtInTypes } from '../../src/nodes/types.ts';
import { end, flow } from '../support/flows.ts';
import { echo, endingOf, outside, projectWith, samples } from '../support/nodeSamples.ts';
import { perform } from '../support/replay.ts';
import { newPlace, stopAll } from '../support/server.ts';

let server;
beforeAll(async () => {
  server = await (await newPlace()).serve(['--allow-host', new URL(echo.url).host]);
});
afterAll(stopAll);
afterAll(echo.close);

test('a published project keeps its time zone and locale', async () => {
  const flows = {
    ...flow(end('formatDate("2027-01-31T23:30Z")')),
    timeZone: 'Europe/Berlin',
    locale: 'de-DE',
  };
  await server.publish('region', flows);
  const { id } = (await server.call('region')).body;
  expect((await server.once(id, 'ok')).result).toBe('01.02.2027');
});

test.each([...builtInTypes.keys()])(
  '%s ends on the server as it does in the library, and replays',
  async (type) => {
    const { logs = [], result, error } = samples[type];
    await server.publish(type.toLowerCase(), projectWith(type));
    const { id } = (await server.call(type.toLowerCase())).body;
    if (type === 'ask') {
      await server.once(id, 'waiting');
      await server.send('POST', `/runs/${id}/answer`, { answer: outside.ask() });
    }
    const ended = await server.once(id, error ? 'error' : 'ok');
    expect(endingOf(ended)).toEqual({ logs, result, error });
    expect(ended.steps).toBe((await run(projectWith(type), outside)).steps);

    const recording = parseRecording((await server.send('GET', `/runs/${id}/recording`)).text);
    expect(verifyReplay(recording, await perform(replayJob(recording))).isSame).toBe(true);
  },
);
