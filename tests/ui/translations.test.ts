import { readdirSync, readFileSync } from 'node:fs';
import { createIntl } from 'react-intl';
import { expect, test } from 'vitest';
import { languageNames } from '../../src/ui/locales.ts';
import { english } from '../../src/ui/messages/en.ts';

const placeholders = (message) =>
  [
    ...new Set(
      [...message.matchAll(/(?<!\b(?:zero|one|two|few|many|other) ?|=\d+ ?)\{(\w+)[,}]/g)].map(
        ([, name]) => name,
      ),
    ),
  ].sort((a, b) => a.localeCompare(b));

test.each(Object.keys(languageNames).filter((locale) => locale !== 'en'))(
  '%s has no message that English lacks, and the same placeholders',
  (locale) => {
    const messages = JSON.parse(readFileSync(`src/ui/translations/${locale}.json`, 'utf8'));
    expect(Object.keys(messages).filter((id) => !(id in english))).toEqual([]);
    const faults = [];
    const intl = createIntl({ locale, messages, onError: (error) => faults.push(error.message) });
    for (const id of Object.keys(messages)) {
      const names = placeholders(english[id]);
      expect(placeholders(messages[id]), id).toEqual(names);
      intl.formatMessage({ id }, Object.fromEntries(names.map((name) => [name, 2])));
    }
    expect(faults).toEqual([]);
  },
);

test('the source uses every message', () => {
  const source = readdirSync('src', { recursive: true, encoding: 'utf8' })
    .filter((path) => /\.tsx?$/.test(path) && !/messages[\\/]|Messages\.ts$/.test(path))
    .map((path) => readFileSync(`src/${path}`, 'utf8'))
    .join('\n');
  // An id may be put together, as in `plan.${name}`. The part that varies must then stand somewhere.
  const stems = [...source.matchAll(/`([\w.-]+[.-])\$\{/g)].map(([, stem]) => stem);
  const hasWord = (word) => new RegExp(`(?<![\\w-])${word}(?![\\w-])`).test(source);
  const isUsed = (id) =>
    source.includes(`'${id}'`) ||
    source.includes(`"${id}"`) ||
    stems.some(
      (stem) =>
        id.startsWith(stem) &&
        (hasWord(id.slice(stem.length).split('.')[0]) || isUsed(id.slice(stem.length))),
    );
  expect(Object.keys(english).filter((id) => !isUsed(id))).toEqual([]);
});
