import { expect, test } from 'vitest';
import { fromFlowgorithm, toJavaScript } from '../../src/convert/index.ts';
import { check, run, stringifyProject } from '../../src/index.ts';
import { answering, logsOf } from '../support/flows.ts';

const escaped = (text) => text.replace(/[&<"]/g, (sign) => `&#${sign.charCodeAt(0)};`);
const shape = (name, attributes = {}, ...children) =>
  `<${name}${Object.entries(attributes)
    .map(([key, value]) => ` ${key}="${escaped(value)}"`)
    .join('')}>${children.join('')}</${name}>`;
const declare = (name, type, size?) =>
  shape('declare', { name, type, array: size ? 'True' : 'False', size: size ?? '' });
const output = (expression, more = {}) => shape('output', { expression, ...more });
const assign = (variable, expression) => shape('assign', { variable, expression });
const input = (variable) => shape('input', { variable });
const repeat = (variable, start, end, body, more = {}) =>
  shape('for', { variable, start, end, step: '1', ...more }, ...body);
const routine = (name, [type, variable], parameters, ...body) =>
  shape(
    'function',
    { name, type, variable },
    shape(
      'parameters',
      {},
      ...parameters.map(([one, kind, array = 'False']) =>
        shape('parameter', { name: one, type: kind, array }),
      ),
    ),
    shape('body', {}, ...body),
  );
const none = ['None', ''];
const file = (...functions) =>
  `<?xml version="1.0"?>${shape('flowgorithm', { fileversion: '4.2' }, ...functions)}`;
const main = (...body) => file(routine('Main', none, [], ...body));
const printed = (xml, ...answers) => logsOf(fromFlowgorithm(xml), answering(...answers));
const typesOf = (xml) => fromFlowgorithm(xml).flows[0].nodes.map(({ type }) => type);

test.each([
  ['-2 ^ 2', '4'],
  ['2 ↑ 3 ^ 2', '64'],
  ['7 / 3', '2.33333333333333'],
  ['0.1 + 0.2 & "!"', '0.3!'],
  ['1 + 2 & 3 * 4', '312'],
  ['1 & 2 = "12"', 'true'],
  ['not (1 > 2) = true', 'true'],
  ['1 <> 2 AND 3 ≥ 3 ∨ FALSE', 'true'],
  ['007 MOD 4 × 2 - -1', '7'],
  ['10 - (4 - 1)', '7'],
  ['Int(-2.7) & Sgn(-3) & abs(-1.5)', '-2-11.5'],
  ['Char("a\\b", 1) & Len("größe") & ToCode("A")', '\\565'],
  ['ToFixed(PI, 2) & ToFixed(2, 1) & ToString(1 / 3)', '3.142.00.333333333333333'],
  ['ToInteger("4") + ToReal("0.5") + Log(1) + Random(1)', '4.5'],
  ['"{{ a }} {" & 1', '{{ a }} {1'],
  ['"a" & ToChar(13)\n& "b"', 'a\nb'],
  ['"a" & ToChar(13) & ToChar(10) & "b"', 'a\nb'],
  ['"a" & ToChar(10) & ToChar(13) & ToChar(13) & "b"', 'a\n\n\nb'],
  ['"a" & ToChar(6 + 7) & ToChar(5 + 5) & 1 / 4 & ToChar(26 / 2) & "b"', 'a\n0.25\nb'],
  ['ToCode(ToChar(13)) & Len(ToChar(13) & ToChar(10)) & (ToChar(13) = ToChar(10))', '132false'],
  ['Int(4.35 * 100) & " " & ToInteger(-4.35 * 100) & " " & Int(4.359 * 100)', '435 -435 435'],
  ['4.35 * 100 mod 100 & " " & Int(4.35 * 100 - 430)', '35 5'],
  ['ToChar(0.57 * 100) & Char("abcdefghi", (0.1 + 0.7) * 10) & ToFixed(1, 0.3 / 0.1)', '9i1.000'],
  ['Int(2 ^ (50 + 2) + 1) & " " & Int(1 + 2) * 2', '4503599627370497 6'],
])('%s prints %j', async (expression, text) => {
  expect((await printed(main(output(expression)))).join('\n')).toBe(text);
});

test('an Integer drops the fraction when it is assigned, passed or returned', async () => {
  const half = routine(
    'half',
    ['Integer', 'r'],
    [['n', 'Integer']],
    declare('r', 'Real'),
    assign('r', 'n / 2'),
  );
  const body = [
    declare('a, b', 'Integer'),
    assign('a', '-7 / 2'),
    input('b'),
    output('a & " " & b & " " & HALF(7.9)'),
  ];
  expect(await printed(file(half, routine('Main', none, [], ...body)), '2')).toEqual(['-3 2 3']);
});

test('an Integer is asked for as one, in a single node', async () => {
  const asking = main(declare('n', 'Integer'), input('n'));
  expect(typesOf(asking)).toEqual(['start', 'ask', 'end']);
  expect((await run(fromFlowgorithm(asking), answering('2.5'))).error.code).toBe('answer-not-integer');
});

const variables = [declare('i, n', 'Integer'), declare('x, y', 'Real'), declare('list', 'Real', '2')];
const times = (rounds, ...body) => repeat('i', '1', `${rounds}`, body);
const third = routine('third', none, [['all', 'Real', 'True']], assign('all[0]', '1 / 3'));
const passOn = routine('same', ['Real', 'r'], [['r', 'Real']]);
const readReal = routine('read', ['Real', 'r'], [], declare('r', 'Real'), input('r'));

test.each([
  ['an answer', [input('y'), assign('x', '-y')], '-0.1', ''],
  ['an answer from a function', [assign('x', 'read()')], '0.1', ''],
  ['an answer that is passed on', [input('y'), assign('x', 'same(y)')], '0.1', ''],
  ['a sum that is passed on', [assign('x', 'same(0.1 + 0.2)')], '0.3', 'rounded'],
  ['a number that is written out', [assign('x', '117.6')], '117.6', ''],
  ['a mean of four Integers', [assign('n', '3'), assign('x', '(n + n + n + 1) / 4')], '2.5', ''],
  ['a count', [assign('x', '0'), times(3, assign('x', 'x + 1'))], '3', ''],
  ['a whole Real as an Integer', [assign('y', '6'), assign('n', 'y * y'), assign('x', 'n')], '36', ''],
  ['an answer as an Integer', [input('y'), assign('n', 'y'), assign('x', 'n')], '0', 'Math.trunc'],
  ['a product of answers', [input('y'), assign('x', 'y * 3')], '0.3', 'rounded'],
  ['a third', [assign('n', '1'), assign('x', 'n / 3')], '0.333333333333333', 'rounded'],
  ['a total of fractions', [assign('x', '0'), times(3, assign('x', 'x + 0.1'))], '0.3', 'rounded'],
  ['a factorial', [assign('x', '1'), times(25, assign('x', 'x * i'))], '1.5511210043331e+25', 'rounded'],
  ['a doubling', [assign('x', '1'), times(60, assign('x', 'x + x'))], '1152921504606850000', 'rounded'],
  [
    'a value from a later shape',
    [assign('y', '1'), times(2, assign('x', 'y'), assign('y', '2 / 3'))],
    '0.666666666666667',
    'rounded',
  ],
  [
    'an element that a function stores',
    [assign('list[0]', '1'), shape('call', { expression: 'third(list)' }), assign('x', 'list[0]')],
    '0.333333333333333',
    'rounded',
  ],
])('%s is rounded or truncated only if that can change it', async (_name, body, text, kept) => {
  const xml = file(routine('Main', none, [], ...variables, ...body, output('x')), third, readReal, passOn);
  expect(await printed(xml, '0.1')).toEqual([text]);
  const { nodes } = fromFlowgorithm(xml).flows[0];
  expect(JSON.stringify(nodes).match(/Math\.trunc|rounded|decimal/g) ?? ['']).toEqual([kept]);
});

test('a Real keeps its brackets where it needs no rounding', async () => {
  const body = [assign('x', '2'), output('ToCode("" & x + 1) & Len(x - 1 & "") & Int(x + 1) * 2')];
  expect(await printed(main(...variables, ...body))).toEqual(['5116']);
});

const open = { newline: 'False' };

test.each([
  ['a question', [output('"Age?"'), declare('age', 'Integer'), input('age')], ['Age?']],
  ['a question on an open line', [output('"> "', open), input('n')], ['> ']],
  ['a numbered question', [times(2, output('"Mark " & i + 1'), input('n'))], ['Mark {{ i + 1 }}']],
  ['the last of two Outputs', [output('"Welcome"'), output('"Age?"'), input('n')], ['log', 'Age?']],
  ['a result', [output('"Total: " & n'), input('n')], ['log', undefined]],
  ['a rule', [output('"-----"'), input('n')], ['log', undefined]],
  ['a menu', [output('"1. Add"'), output('"2. Quit"'), input('n')], ['log', 'log', undefined]],
  [
    'the end of a line',
    [times(2, output('i', open)), output('" Next?"'), input('n')],
    ['log', 'log', undefined],
  ],
  ['an Output before a loop', [output('"Marks:"'), times(2, input('n'))], ['log', undefined]],
])('only an Output that just asks becomes a prompt: %s', (_name, body, expected) => {
  const { nodes } = fromFlowgorithm(main(declare('i, n', 'Integer'), ...body)).flows[0];
  const talking = nodes.filter(({ type }) => type === 'log' || type === 'ask');
  expect(talking.map(({ type, data }) => (type === 'ask' ? data.prompt : type))).toEqual(expected);
});

test('a Real loses its rounding error before its fraction, wherever it becomes an Integer', async () => {
  const same = routine('same', ['Real', 'n'], [['n', 'Integer']]);
  const whole = routine('whole', ['Integer', 'r'], [['r', 'Real']]);
  const body = [
    declare('decimal', 'Real'),
    declare('n, i, k', 'Integer'),
    assign('decimal', '4.35 * 100'),
    declare('list', 'Integer', 'decimal + 1'),
    assign('n', 'decimal'),
    assign('list[decimal]', 'decimal'),
    ...['n', 'list[435]', 'Size(list) - 1', 'same(decimal)', 'whole(decimal)'].map((one) => output(one)),
    repeat('i', 'decimal', 'decimal', [output('i')]),
    repeat('k', '435', 'decimal', [output('k')], { step: 'n' }),
  ];
  expect(await printed(file(routine('Main', none, [], ...body), same, whole))).toEqual(Array(7).fill('435'));
});

test('a carriage return in a variable keeps its code, and is printed as one line break', async () => {
  const body = [
    declare('cr, lf', 'String'),
    assign('cr', 'ToChar(13)'),
    assign('lf', 'ToChar(10)'),
    output('ToCode(cr) & cr & "a" & cr & lf & "b" & ToChar(13) & lf & "c"'),
  ];
  expect(await printed(main(...body))).toEqual(['13', 'a', 'b', 'c']);
});

const call = (expression) => shape('call', { expression });
const greet = routine('greet', none, [], output('"hi"'));
const twice = routine('twice', ['Integer', 'n'], [['n', 'Integer']], assign('n', '2 * n'));

test.each([
  [output('"a" & greet()'), '"greetResult" has no value'],
  [assign('x', 'greet()'), 'greetResult has no value'],
  [call('twice(greet())'), 'greetResult has no value'],
  [shape('while', { expression: 'greet() = 1' }), '"greetResult" has no value'],
  [call('gone(1)'), 'There is no flow named "gone".'],
  [call('gret'), 'There is no flow named "gret". Did you mean "greet"?'],
  [output('1 + parseInt("1")'), 'There is no flow named "parseInt".'],
  [output('0.5 & rounded(1)'), 'There is no flow named "rounded".'],
  [call('twice()'), 'The flow "twice" needs a value for its input "n".'],
  [output('twice(1, 2)'), 'The flow "twice" has no input named "argument 2".'],
])('a faulty call is an error that names the function (%#)', (faulty, message) => {
  expect(check(fromFlowgorithm(file(routine('Main', none, [], faulty), greet, twice)))).toEqual([
    expect.objectContaining({ severity: 'error', message: expect.stringContaining(message) }),
  ]);
});

test.each([
  ['leaves its result unset', declare('r', 'Integer')],
  ['has an empty shape', assign('r', '')],
  ['calls a missing function', assign('r', 'gone()')],
  ['moves the turtle', shape('forward', { expression: '1' }) + assign('r', '1')],
])('a function that %s stops the program only if Main can reach it', async (_name, body) => {
  const others = [routine('draft', ['Integer', 'r'], [], body), routine('user', none, [], call('draft'))];
  const imported = fromFlowgorithm(file(routine('Main', none, [], output('1')), ...others));
  expect(await logsOf(imported)).toEqual(['1']);
  expect(toJavaScript(imported)).toContain('function draft');
  expect(check(imported).filter(({ code }) => code !== 'unreachable')).toContainEqual(
    expect.objectContaining({ flow: 'draft', severity: 'warning' }),
  );
  expect((await run(imported, { flow: 'user' })).error.message).toContain('unfinished');
  const [first] = check(fromFlowgorithm(file(routine('Main', none, [], call('user')), ...others)));
  expect(first).toMatchObject({ flow: 'draft', severity: 'error' });
});

test('a sound function that is never called can be run by itself', async () => {
  const imported = fromFlowgorithm(file(routine('Main', none, []), greet));
  expect(await logsOf(imported, { flow: 'greet' })).toEqual(['hi']);
});

test('names ignore case, and those that JavaScript has are changed', async () => {
  const body = [
    declare('Sum, class, Math, größe', 'Integer'),
    ...['SUM', 'Class', 'math', 'GRÖßE'].map((name) => assign(name, '1')),
    output('sum + class + Math + größe + sum()'),
  ];
  expect(
    await printed(
      file(
        routine('Main', none, [], ...body),
        routine('sum', ['Integer', 'sum'], [], declare('sum', 'Integer'), assign('sum', '5')),
      ),
    ),
  ).toEqual(['9']);
});

test('a plain For is a Count, and any other keeps its own rules', async () => {
  const counter = declare('i, n', 'Integer');
  const plain = main(
    counter,
    repeat('i', '5', '1', [output('i', { newline: 'False' })], { direction: 'dec', step: '2' }),
  );
  expect([typesOf(plain), await printed(plain)]).toEqual([['start', 'count', 'log', 'end'], ['531']]);
  expect(await printed(main(counter, repeat('i', '1', '2', []), output('i')))).toEqual(['3']);
  expect(
    await printed(main(counter, assign('n', '2'), repeat('i', '1', 'n', [assign('n', '3'), output('i')]))),
  ).toEqual(['1', '2', '3']);
  expect(await printed(main(counter, repeat('i', '1', '4', [output('i'), assign('I', 'i + 1')])))).toEqual([
    '1',
    '3',
  ]);
});

test('arrays pass by reference, Do repeats, and a call needs no brackets', async () => {
  const fill = routine(
    'fill',
    none,
    [['list', 'Real', 'True']],
    declare('i', 'Integer'),
    assign('i', '0'),
    shape(
      'do',
      { expression: 'i < Size(list)' },
      shape('comment', { text: 'next' }),
      input('list[i]'),
      assign('i', 'i + 1'),
    ),
  );
  const body = [
    declare('a', 'Real', '1 + 1'),
    shape('call', { expression: 'fill(a)' }),
    output('a[0] + a[3 / 2]'),
    shape('call', { expression: 'bye' }),
  ];
  expect(
    await printed(
      file(routine('Main', none, [], ...body), fill, routine('bye', none, [], output('"bye"'))),
      '1.5',
      '2',
    ),
  ).toEqual(['3.5', 'bye']);
});

test('a function that asks is called before its expression, in every round, and on both sides of AND', async () => {
  const read = routine('read', ['Integer', 'n'], [], declare('n', 'Integer'), input('n'));
  const loop = shape('while', { expression: 'read() > 0 AND read() > 0' }, output('"round"'));
  expect(
    await printed(
      file(routine('Main', none, [], loop, output('read() - read()')), read),
      '1',
      '1',
      '0',
      '1',
      '9',
      '4',
    ),
  ).toEqual(['round', '5']);
});

test('what is unfinished or unsupported arrives with a problem, and the rest opens', () => {
  const body = [
    shape('forward', { expression: '10' }),
    output(''),
    assign('', '1 +'),
    shape('if', { expression: 'Len()' }, shape('then', {}, output('ghost'))),
    call('gone(1'),
    call(''),
  ];
  const imported = fromFlowgorithm(main(...body));
  expect(check(imported).map(({ node, code }) => `${node} ${code}`)).toEqual([
    'n1 type-unknown',
    'n2 placeholder-empty',
    'n3 expression-missing',
    'n3 name-missing',
    'n4 expression-missing',
    'n6 expression-missing',
    'n7 flow-missing',
    'n5 name-unknown',
  ]);
  expect(imported.flows[0].nodes.flatMap(({ data }) => data.label ?? [])).toEqual(['1 +', 'Len()', 'gone(1']);
  expect(check(imported)[0].message).toContain('"Flowgorithm forward"');
});

test("authors' details are dropped, the title stays, and version 1 is read", async () => {
  const attributes = shape(
    'attributes',
    {},
    ...[
      ['name', 'Sums'],
      ['authors', 'Kim Doe'],
      ['created', 'a2ltO1BD'],
    ].map(([name, value]) => shape('attribute', { name, value })),
  );
  const xml = file(
    attributes,
    routine(
      'Main',
      none,
      [],
      shape('declare', { variables: 'a', type: 'Integer' }),
      assign('a', '2.5'),
      output('a'),
    ),
  );
  expect(stringifyProject(fromFlowgorithm(xml))).toMatch(/^(?![^]*(Kim|a2lt))[^]*"name": "Sums"/);
  expect(await printed(xml)).toEqual(['2']);
});

test.each([
  ['UTF-16 with CRLF', (xml) => Buffer.from(`\ufeff${xml.replaceAll('><', '>\r\n<')}`, 'utf16le')],
  [
    'the encoding that it names',
    (xml) => Buffer.from(xml.replace('"1.0"', '"1.0" encoding="ISO-8859-1"'), 'latin1'),
  ],
])('a file in %s is read', async (_name, encode) => {
  expect(await printed(encode(main(output('"größe"'))))).toEqual(['größe']);
});

test.each([
  ['file-empty', ''],
  ['xml-syntax', main(output('1')).slice(0, -20)],
  ['xml-syntax', `<!DOCTYPE flowgorithm [<!ENTITY x SYSTEM "other.txt">]><flowgorithm>&x;</flowgorithm>`],
  ['xml-foreign', '<svg/>'],
  ['file-encoding', Buffer.from(main(output('"größe"')), 'latin1')],
  ['limit-source-nesting', main('<while>'.repeat(50_000) + '</while>'.repeat(50_000))],
  ['limit-file', main(declare('a,'.repeat(1000), 'Real', `Len("${'x'.repeat(60_000)}")`))],
  ['limit-source', main(' '.repeat(3_000_000))],
])('it refuses a file with %s (%#)', (code, content) => {
  expect(() => fromFlowgorithm(content)).toThrow(expect.objectContaining({ code }));
});

test('a very long run of spaces after a formula is skipped', async () => {
  expect(await printed(main(output(`1 + 2${' '.repeat(500_000)}`)))).toEqual(['3']);
});

test('loops may be nested hundreds deep', () => {
  const counters = Array.from({ length: 300 }, (_, index) => `i${index}`);
  const nest = counters.reduce((inner, counter) => repeat(counter, '1', '1', [inner]), output('1'));
  expect(typesOf(main(nest)).filter((type) => type === 'count')).toHaveLength(300);
});
