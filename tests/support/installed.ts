import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { fileOf } from './cli.ts';

const root = fileURLToPath(new URL('../../', import.meta.url));
const manifestIn = (folder) => JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));

/**
 * A copy of the example host outside the checkout, with the packed file unpacked into it.
 * Tests use no registry, so the dependencies that the two declare, and no others, are linked from ours.
 */
export function installedHost() {
  const [stage, host] = [dirname(fileOf('')), dirname(fileOf(''))];
  const ours = manifestIn(root);
  for (const path of ours.files) cpSync(join(root, path), join(stage, path), { recursive: true });
  // With its scripts, npm would build again while other tests use the build.
  writeFileSync(join(stage, 'package.json'), JSON.stringify({ ...ours, scripts: {} }));
  const packed = execFileSync('npm pack --silent --offline', {
    cwd: stage,
    shell: true,
    encoding: 'utf8',
  }).trim();

  cpSync(join(root, 'examples/embed'), host, { recursive: true });
  const modules = join(host, 'node_modules');
  mkdirSync(join(modules, 'stepline'), { recursive: true });
  execFileSync('tar', ['-xzf', join(stage, packed), '-C', join(modules, 'stepline'), '--strip-components=1']);
  const { dependencies, devDependencies } = manifestIn(host);
  for (const name of Object.keys({ ...ours.dependencies, ...dependencies, ...devDependencies })) {
    mkdirSync(dirname(join(modules, name)), { recursive: true });
    symlinkSync(join(root, 'node_modules', name), join(modules, name), 'junction');
  }
  const node = (...args) => execFileSync(process.execPath, args, { cwd: host, encoding: 'utf8' });
  return { folder: host, node };
}
