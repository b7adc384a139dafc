import { expect, test } from 'vitest';
import {
  decoded,
  encoded,
  parametersOf,
  withParameters,
} from '../../../src/editor/properties/editors/query.ts';
import { Dice } from '../../support/fuzz/Dice.ts';

const rowsOf = (url) => parametersOf(url).map(({ name, content = '' }) => [decoded(name), decoded(content)]);

test.each([
  ['https://a.example/#x?a=1', []],
  [
    '/?q=a+b%26c&q=%C3%A9=&flag#top',
    [
      ['q', 'a b&c'],
      ['q', 'é='],
      ['flag', ''],
    ],
  ],
  [
    '{{ a ? b : c }}?x={{ a && b === "#}}" }}&key={{ secrets.KEY }}',
    [
      ['x', '{{ a && b === "#}}" }}'],
      ['key', '{{ secrets.KEY }}'],
    ],
  ],
  [
    '/?a={{ b && }}&c={{ d&e={{ f }}',
    [
      ['a', '{{ b && }}'],
      ['c', '{{ d'],
      ['e', '{{ f }}'],
    ],
  ],
  [
    '/?a=100%&b=%E9&c=%7B%7Bx}}',
    [
      ['a', '100%'],
      ['b', '%E9'],
      ['c', '{{ "{{" }}x}}'],
    ],
  ],
])('the rows of %s', (url, rows) => {
  expect(rowsOf(url)).toEqual(rows);
  expect(withParameters(url, parametersOf(url))).toBe(url);
});

test('a change leaves the other rows and the fragment as they are spelled', () => {
  const url = '/?a=%7e+1&b=2#top';
  const [first] = parametersOf(url);
  expect(withParameters(url, [first!, { name: 'b', content: encoded('1+1 {{ a + 1 }}') }])).toBe(
    '/?a=%7e+1&b=1%2B1%20{{ a + 1 }}#top',
  );
  expect(withParameters(url, [])).toBe('/#top');
});

test('a row shows what was typed after every key, disturbs no other, and a server reads it as typed', () => {
  const keys = [...'a &=#?+%{}"é/\n'.split(''), '😀', '%41', '{{', '}}', '{{ a }}'];
  for (let seed = 1; seed <= 500; seed++) {
    const dice = new Dice(seed);
    const typed = dice.some(7, () => dice.pick(keys)).join('');
    const url = withParameters('https://a.example/', [
      { name: 'a', content: encoded(typed) },
      { name: 'b', content: '{{ b }}' },
    ]);
    expect(rowsOf(url)).toEqual([
      ['a', typed],
      ['b', '{{ b }}'],
    ]);
    const plain = typed.replace(/\{+/g, '{');
    expect(new URL(`https://a.example/?a=${encoded(plain)}`).searchParams.get('a')).toBe(plain);
  }
});
