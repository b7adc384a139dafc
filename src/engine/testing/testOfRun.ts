import { describe } from '../../errors/catalogue.ts';
import { asJson } from '../../expression/data.ts';
import type { HttpReply, NodeOutcome } from '../../nodes/effects.ts';
import type { FlowTest } from '../../project/FlowTest.ts';
import type { Ending } from '../interpreter/Ending.ts';
import type { JournalEntry } from '../journal/JournalledPort.ts';
import type { RunSetup } from '../journal/Recording.ts';

/** Transport and session headers, which would clutter a flow file or leak through it. */
const droppedHeaders = new Set([
  'connection',
  'content-encoding',
  'content-length',
  'date',
  'keep-alive',
  'set-cookie',
  'transfer-encoding',
]);

function cannedReply(
  { status, headers, body, cookies }: HttpReply,
  keepsCookies: boolean,
): NonNullable<FlowTest['responses']>[number] {
  const kept = Object.entries(headers).filter(([name]) => !droppedHeaders.has(name));
  return {
    status,
    ...(kept.length > 0 && { headers: Object.fromEntries(kept) }),
    ...(body !== null && { body }),
    ...(keepsCookies && cookies && { cookies }),
  };
}

/** `isCanned` says that the test will be given its failure as a canned one, which has only its code's message. */
export function expectationOf(
  { result, error }: Ending,
  logs: string[],
  isCanned = false,
): FlowTest['expect'] {
  return {
    ...(result !== undefined && { result: asJson(result) }),
    logs,
    // Advice may rest on what a canned reply cannot hold, such as a redirect.
    ...(error && {
      error: describe(error.code, error.params, isCanned ? {} : { explanation: error.explanation }),
    }),
  };
}

/** Turns a run into a test with the same inputs and replies, which expects the same outcome. */
export function testOfRun(
  name: string,
  { project, inputs, seed }: RunSetup,
  journal: JournalEntry[],
  ending: Ending,
  logs: string[],
): FlowTest {
  const answers = journal.flatMap((entry) =>
    entry.kind === 'ask' && !entry.fault ? [String(entry.value)] : [],
  );
  // A cookie often signs someone in, so it goes into the file only if the test may need it.
  const readsCookies = project.flows.some(({ nodes }) =>
    nodes.some(({ data }) => /\bcookies\b|set-cookie/.test(JSON.stringify(data))),
  );
  const responses = journal.flatMap((entry) => {
    if (entry.kind !== 'http') return [];
    return [
      entry.fault
        ? { error: describe(entry.fault.code, entry.fault.params) }
        : cannedReply(entry.value as HttpReply, readsCookies),
    ];
  });
  const effects = journal.flatMap((entry) => {
    if (entry.kind !== 'node') return [];
    return [
      entry.fault ? { error: describe(entry.fault.code, entry.fault.params) } : (entry.value as NodeOutcome),
    ];
  });
  const clock = journal.find((entry) => entry.kind === 'clock');
  return {
    name,
    ...(Object.keys(inputs).length > 0 && { inputs }),
    ...(answers.length > 0 && { answers }),
    ...(responses.length > 0 && { responses }),
    ...(effects.length > 0 && { effects }),
    ...(ending.usedRandom && { seed }),
    ...(clock && { now: new Date(clock.time).toISOString() }),
    expect: expectationOf(
      ending,
      logs,
      journal.some((entry) => 'fault' in entry && entry.fault?.code === ending.error?.code),
    ),
  };
}
