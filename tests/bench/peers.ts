import { strictEqual } from 'node:assert';
import { execSync } from 'node:child_process';
import { dirname } from 'node:path';
import { fileOf } from '../support/cli.ts';
import { timeFlow, timeV8 } from './interpreter.ts';
import { heading, inFreshProcess, report } from './measure.ts';
import { countingLoop } from './programs.ts';

const program = 'const program = `(function (n) { ${input.source} })(${input.n})`;';

/** The loop as a Node-RED user draws it without writing code: a Switch and two Change nodes, wired in a ring. */
const change = (id, name, to, next) => ({
  id,
  z: 'tab',
  type: 'change',
  rules: [{ t: 'set', p: name, pt: 'msg', to, tot: 'jsonata' }],
  wires: [[next]],
});
const nodeRedFlow = [
  { id: 'tab', type: 'tab' },
  {
    id: 'test',
    z: 'tab',
    type: 'switch',
    property: 'i',
    propertyType: 'msg',
    rules: [{ t: 'lt', v: 'n', vt: 'msg' }, { t: 'else' }],
    checkall: 'false',
    outputs: 2,
    wires: [['add'], ['end']],
  },
  change('add', 'sum', 'sum + i % 7', 'step'),
  change('step', 'i', 'i + 1', 'test'),
  { id: 'end', z: 'tab', type: 'change', rules: [], wires: [] },
];

/** The slower ones get fewer rounds. Times are compared per round. */
const peers = {
  'QuickJS in WebAssembly': {
    n: 20_000_000,
    statements: `${program}
      const quickJs = await (await import('quickjs-emscripten')).getQuickJS();
      return timed(() => quickJs.evalCode(program), 3);`,
  },
  'js-interpreter': {
    n: 200_000,
    statements: `${program}
      const { default: Interpreter } = await import('js-interpreter');
      return timed(() => { const interpreter = new Interpreter(program); interpreter.run(); return interpreter.value; }, 3);`,
  },
  'Node-RED 4': {
    n: 30_000,
    statements: `
      const { default: RED } = await import('node-red');
      (await import('node:fs')).writeFileSync('flows.json', ${JSON.stringify(JSON.stringify(nodeRedFlow))});
      RED.init({ userDir: process.cwd(), flowFile: 'flows.json', httpAdminRoot: false, httpNodeRoot: false, telemetry: { enabled: false }, logging: { console: { level: 'off' } } });
      await new Promise((resolve) => { RED.events.once('flows:started', resolve); RED.start(); });
      return timed(() => new Promise((resolve) => {
        RED.nodes.getNode('end').receive = (message) => resolve(message.sum);
        RED.nodes.getNode('test').receive({ i: 0, sum: 0, n: input.n });
      }), 3);`,
  },
};

export function benchPeers() {
  const cwd = dirname(fileOf('{}', 'package.json'));
  execSync(
    'npm install --ignore-scripts --no-audit --no-fund --loglevel error quickjs-emscripten js-interpreter node-red@4',
    { cwd },
  );
  const perRound = (time, n) => (time * 1e6) / n;
  const native = perRound(timeV8(countingLoop).time, countingLoop.n);
  const ours = perRound(timeFlow(countingLoop).time, countingLoop.n);
  heading('A round of the counting loop', 'time', 'V8');
  report('Stepline', ours, native, { unit: 'ns' });
  const [quickJs] = Object.entries(peers).map(([name, { n, statements }]) => {
    const { time, value } = inFreshProcess(statements, { ...countingLoop, n }, cwd);
    strictEqual(value, timeV8({ ...countingLoop, n }).value);
    return report(name, perRound(time, n), native, { unit: 'ns' }) * native;
  });
  report('Stepline to QuickJS', ours, quickJs, { unit: 'ns', target: 1 });
}
