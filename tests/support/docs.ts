import { readFileSync } from 'node:fs';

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
