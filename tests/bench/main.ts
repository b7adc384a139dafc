import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { benchChecking } from './checking.ts';
import { benchConverting } from './converting.ts';
import { benchEditor, benchFreezes, benchLiveValues } from './editor.ts';
import { benchExported } from './exported.ts';
import { benchFlowgorithm } from './flowgorithm.ts';
import { benchInterpreter } from './interpreter.ts';
import { benchKills } from './kills.ts';
import { benchPeers } from './peers.ts';
import { benchPictures } from './pictures.ts';
import { benchReplay } from './replay.ts';
import { benchScale } from './scale.ts';
import { benchServing } from './serving.ts';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { peers: { type: 'boolean' }, kills: { type: 'string', default: '20' } },
});
const parts = {
  interpreter: benchInterpreter,
  scale: benchScale,
  checking: benchChecking,
  replay: benchReplay,
  exported: benchExported,
  converting: benchConverting,
  pictures: benchPictures,
  flowgorithm: benchFlowgorithm,
  editor: benchEditor,
  freezes: benchFreezes,
  live: benchLiveValues,
  serving: benchServing,
  kills: () => benchKills(Number(values.kills)),
};
const unknown = positionals.find((name) => !Object.hasOwn(parts, name));
if (unknown)
  throw new Error(`There is no benchmark "${unknown}". Choose from: ${Object.keys(parts).join(', ')}.`);

console.log(`Node ${process.versions.node}, ${cpus().length} × ${cpus()[0].model}`);
for (const name of positionals.length > 0 ? positionals : Object.keys(parts)) await parts[name]();
if (values.peers) benchPeers();
