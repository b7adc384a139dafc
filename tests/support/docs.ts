import { execSync } from 'node:child_process';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, posix } from 'node:path';
import { fileOf } from './cli.ts';

/** The text of a page's code blocks in these languages. */
export const blocksOf = (page, languages) =>
  [...readFileSync(page, 'utf8').matchAll(new RegExp(`^\`\`\`(?:${languages})\n([^]*?)^\`\`\``, 'gm'))].map(
    ([, code]) => code,
  );

/** The lines of a page's shell blocks that begin with a program's name, each as its arguments. */
export const commandsOf = (page, program) =>
  blocksOf(page, 'sh')
    .flatMap((block) => block.replaceAll('\\\n', '').split('\n'))
    .map((line) =>
      [...line.matchAll(/"(.*?)"|'(.*?)'|(\S+)/g)].map(([, ...spellings]) => spellings.find(Boolean)),
    )
    .flatMap(([first, ...args]) => (first === program ? [args] : []));

/** A page's relative links and pictures, with paths from the root of the checkout. */
export const linksOf = (page) =>
  [...readFileSync(page, 'utf8').matchAll(/\]\(([\w./-]*)(?:#([\w-]+))?\)/g)].map(([, file, anchor]) => ({
    page,
    path: file ? posix.join(posix.dirname(page), file) : page,
    anchor,
  }));

/** The paths that `npm pack` takes, apart from the build. */
export function packedFiles() {
  const manifest = JSON.parse(readFileSync('package.json', 'utf8'));
  const stage = dirname(fileOf(''));
  for (const path of ['README.md', 'LICENSE', ...manifest.files.filter((path) => path !== 'dist')])
    cpSync(path, join(stage, path), { recursive: true });
  // With its scripts, npm would build again while other tests use the build.
  writeFileSync(join(stage, 'package.json'), JSON.stringify({ ...manifest, scripts: {} }));
  const listing = execSync('npm pack --dry-run --json --offline', { cwd: stage, encoding: 'utf8' });
  return Object.values(JSON.parse(listing))[0].files.map(({ path }) => path);
}
