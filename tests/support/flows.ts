// A small notation for flows. A list of items runs in order; branches and bodies are lists too.
import { run } from '../../src/index.ts';

/** `exits` maps an exit to the items behind it. An exit that is not named goes on to what follows. */
export const node = (type, data = {}, exits = {}) => ({ type, data, exits });
export const withId = (id, item) => ({ ...item, id });
export const goTo = (id) => ({ goTo: id });
export const onError = (item, handler) => ({ ...item, exits: { ...item.exits, error: handler } });

export const start = (...inputs) =>
  node('start', { inputs: inputs.map((input) => (input.name ? input : { name: input })) });
export const end = (value?) => node('end', value === undefined ? {} : { value });
export const assign = (variable, value) => node('assign', { variable, value });
export const log = (message, more = {}) => node('log', { message, ...more });
export const ask = (variable, type?, prompt?) => node('ask', { variable, prompt, type });
export const act = (expression) => node('do', { expression });
export const wait = (seconds) => node('wait', { seconds });
export const fail = (message, name?) => node('fail', { message, name });
export const call = (flowName, args = {}, variable?) => node('call', { flow: flowName, args, variable });
export const http = (url, more = {}) => node('http', { url, variable: 'reply', ...more });
export const when = (condition, yes, no = []) => node('if', { condition }, { true: yes, false: no });
export const loopWhile = (condition, body) => node('while', { condition }, { body });
export const count = (variable, from, to, body, step?) =>
  node('count', { variable, from, to, step }, { body });
export const forEach = (variable, list, body, index?) => node('forEach', { variable, list, index }, { body });

/** `cases` is a list of [value, items]. */
export const choose = (value, cases, otherwise = []) =>
  node(
    'switch',
    { value, cases: cases.map(([option], index) => ({ id: `c${index + 1}`, value: option })) },
    { ...Object.fromEntries(cases.map(([, items], index) => [`c${index + 1}`, items])), default: otherwise },
  );

const onwardExit = {
  if: null,
  switch: null,
  end: null,
  fail: null,
  while: 'done',
  count: 'done',
  forEach: 'done',
};

export function named(name, ...items) {
  const nodes = [];
  const edges = [];
  const connect = (open, target) => {
    for (const [source, exit] of open)
      edges.push(exit === 'next' ? { source, target } : { source, sourceHandle: exit, target });
  };
  const place = (list, first) => {
    let open = first;
    for (const item of list) {
      if (item.goTo) {
        connect(open, item.goTo);
        open = [];
        continue;
      }
      const id = item.id ?? (item.type === 'start' ? 'start' : `n${nodes.length}`);
      nodes.push({ id, type: item.type, data: JSON.parse(JSON.stringify(item.data)) });
      if (item.type === 'note') continue;
      connect(open, id);
      const onward = item.type in onwardExit ? onwardExit[item.type] : 'next';
      open = onward ? [[id, onward]] : [];
      for (const [exit, branch] of Object.entries(item.exits)) {
        const ends = place(branch, [[id, exit]]);
        if (exit === 'body') connect(ends, id);
        else open = [...open, ...ends];
      }
    }
    return open;
  };
  const open = place(items[0]?.type === 'start' ? items : [node('start'), ...items], []);
  if (open.length > 0) place([withId('end', end())], open);
  return { name, nodes, edges };
}

export const project = (...flows) => ({ version: 1 as const, flows });
export const flow = (...items) => project(named('main', ...items));

async function succeeding(flows, options) {
  const outcome = await run(flows, options);
  if (outcome.error) throw new Error(`${outcome.error.code}: ${outcome.error.message}`);
  return outcome;
}

export const logsOf = async (flows, options?) => (await succeeding(flows, options)).logs;
export const resultOf = async (flows, options?) => (await succeeding(flows, options)).result;
export const errorOf = async (flows, options?) => (await run(flows, options)).error;

/** An `ask` option that gives these answers in turn. */
export const answering = (...answers) => ({ ask: () => answers.shift() });
