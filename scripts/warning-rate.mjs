// Imports every program under some folders, and lists the likely mistakes that the checker sees in them.
//   node scripts/warning-rate.mjs FOLDER...
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { runnerImport } from 'vite';
import { fromFlowgorithm, fromJavaScript } from '../dist/library/convert.js';
import { check } from '../dist/library/index.js';

const { mistakeMessages } = (await runnerImport('./src/errors/mistakeMessages.ts', { configFile: false }))
  .module;

function imported(path) {
  try {
    return (path.endsWith('.fprg') ? fromFlowgorithm : fromJavaScript)(readFileSync(path));
  } catch {
    // A program that does not convert has no nodes to count.
    return undefined;
  }
}

for (const folder of process.argv.slice(2)) {
  let [programs, nodes, warnings] = [0, 0, 0];
  for (const name of readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((one) =>
    /(?<!\.test)\.js$|\.fprg$/.test(one),
  )) {
    const project = imported(join(folder, name));
    if (!project) continue;
    programs++;
    nodes += project.flows.reduce((sum, flow) => sum + flow.nodes.length, 0);
    for (const { code, flow, node } of check(project).filter((problem) => problem.code in mistakeMessages)) {
      const { data } = project.flows.find((one) => one.name === flow).nodes.find(({ id }) => id === node);
      console.log(`${code}\t${name}\t${JSON.stringify(data)}`);
      warnings++;
    }
  }
  console.log(`${folder}: ${warnings} warnings in ${nodes} nodes of ${programs} programs`);
}
