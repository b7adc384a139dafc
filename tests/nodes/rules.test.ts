import { describe, expect, test } from 'vitest';
import { run } from '../../src/index.ts';
import {
  act,
  answering,
  ask,
  assign,
  call,
  choose,
  count,
  end,
  errorOf,
  fail,
  flow,
  forEach,
  goTo,
  log,
  logsOf,
  loopWhile,
  named,
  node,
  onError,
  project,
  resultOf,
  start,
  wait,
  when,
  withId,
} from '../support/flows.ts';

describe('Log', () => {
  test.each([
    ['{{ "a" }} {{ 1.50 }} {{ null }} {{ undefined }} {{ 2n }} {{ NaN }}', 'a 1.5 null undefined 2 NaN'],
    ['{{ [1, "b"] }} {{ { a: { b: 1 }}}}', '[1,"b"] {"a":{"b":1}}'],
    ['{{ "}}" }} and } and }} stay', '}} and } and }} stay'],
    ['{{ new Map([[1, new Set([2n])]]) }} {{ new Date(0) }}', '[[1,["2"]]] 1970-01-01T00:00:00.000Z'],
    [0, '0'],
    ['', ''],
  ])('%s prints %s', async (message, line) => {
    expect(await logsOf(flow(log(message)))).toEqual([line]);
  });

  test('logs are the lines that a terminal would show', async () => {
    const lines = [];
    const parts = flow(log('a', { newline: false }), log('b\nc'), log('d', { newline: false }));
    expect(await logsOf(parts, { onLog: (line) => lines.push(line) })).toEqual(['ab', 'c', 'd']);
    expect(lines).toEqual(['ab', 'c', 'd']);
  });

  test('a line may end in CRLF, also across two Logs', async () => {
    const crlf = flow(log('a\r\nb\r', { newline: false }), log('\nc\rd'));
    expect(await logsOf(crlf)).toEqual(['a', 'b', 'c\rd']);
  });

  test('an answer that looks like a placeholder is never evaluated', async () => {
    expect(await logsOf(flow(ask('a'), log('{{ a }}')), answering('{{ 1 + 1 }} <b>'))).toEqual([
      '{{ 1 + 1 }} <b>',
    ]);
  });
});

describe('Assign', () => {
  test('stores into names, paths and patterns', async () => {
    const stores = flow(
      assign('order', '{ lines: [{ price: 1 }] }'),
      assign('[a, b = 5]', '[0]'),
      assign('order.lines[a].price', 'b'),
      assign('[a, b]', '[b, a]'),
      assign('{ lines: [总价], ...größe }', 'order'),
      end('[a, b, 总价, größe]'),
    );
    expect(await resultOf(stores)).toEqual([5, 0, { price: 5 }, {}]);
  });

  test("a path's key is worked out before the value", async () => {
    const queue = flow(assign('[o, q]', '[{}, ["a", "b"]]'), assign('o[q.shift()]', 'q.shift()'), end('o'));
    expect(await resultOf(queue)).toEqual({ a: 'b' });
  });

  test('a number or a boolean where an expression belongs is that literal', async () => {
    expect(await resultOf(flow(assign('a', 0), assign('b', false), end('[a, b]')))).toEqual([0, false]);
  });

  test('an error names the field that it came from', async () => {
    const [value, variable] = [assign('o.a', 'o.b.c'), assign('o.b.c', '1')];
    expect(await errorOf(flow(assign('o', '{}'), value))).toMatchObject({
      flow: 'main',
      node: 'n2',
      field: 'value',
    });
    expect(await errorOf(flow(assign('o', '{}'), variable))).toMatchObject({ node: 'n2', field: 'variable' });
  });

  test('reading a variable that has no value yet is an error that names it', async () => {
    const early = flow(when('false', [assign('total', '1')]), log('{{ total + 1 }}'));
    expect(await errorOf(early)).toMatchObject({
      code: 'variable-unset',
      message: '"total" has no value yet.',
    });
  });
});

describe('decisions', () => {
  test('If goes by truthiness', async () => {
    expect(await logsOf(flow(forEach('v', '[0, "", [], "0"]', [when('v', [log('y')], [log('n')])])))).toEqual(
      ['n', 'n', 'y', 'y'],
    );
  });

  test.each([
    ['<', 'y n n'],
    ['<=', 'y y n'],
    ['>', 'n n y'],
    ['>=', 'n y y'],
    ['===', 'n y n'],
    ['!==', 'y n y'],
  ])('If compares 1, 2 and 3 with %s 2 as "%s"', async (operator, answers) => {
    const compared = flow(count('i', 1, 3, [when(`i ${operator} 2`, [log('y')], [log('n')])]));
    expect((await logsOf(compared)).join(' ')).toBe(answers);
  });

  test('Switch takes the first case that is strictly equal, and reads no later one', async () => {
    const pick = flow(
      start('v'),
      choose(
        'v',
        [
          ['1', [end('"one"')]],
          ['"1"', [end('"text"')]],
          ['v.length.x', [end('"no"')]],
        ],
        [end('"other"')],
      ),
    );
    expect(await Promise.all([1, '1', 'b'].map((v) => resultOf(pick, { inputs: { v } })))).toEqual([
      'one',
      'text',
      'other',
    ]);
  });

  test('an exit with no edge ends the flow, and each node is one step', async () => {
    const loose = flow(log('a'));
    loose.flows[0].edges.pop();
    expect(await run(loose)).toEqual({ status: 'ok', logs: ['a'], steps: 2 });
  });
});

describe('loops', () => {
  test.each([
    [1, 3, undefined, '1 2 3'],
    [3, 1, -1, '3 2 1'],
    [3, 1, undefined, ''],
    [0, 1, 0.5, '0 0.5 1'],
  ])('Count from %s to %s by %s gives "%s"', async (from, to, step, values) => {
    expect((await logsOf(flow(count('i', from, to, [log('{{ i }}')], step)))).join(' ')).toBe(values);
  });

  test('Count refuses a step of 0 and a bound that is no number', async () => {
    expect(await errorOf(flow(count('i', 1, 2, [], '1 - 1')))).toMatchObject({
      code: 'step-zero',
      field: 'step',
    });
    expect(await errorOf(flow(count('i', 1, '"2"', [])))).toMatchObject({
      code: 'number-expected',
      field: 'to',
    });
  });

  test('Count reads its bounds once and keeps its own place, and its variable keeps its last value', async () => {
    const meddling = flow(
      assign('n', 3),
      count('i', 1, 'n', [log('{{ i }}'), assign('[i, n]', '[i * 10, 0]')]),
      log('{{ i }}'),
    );
    expect(await logsOf(meddling)).toEqual(['1', '2', '3', '30']);
  });

  test('an inner loop starts afresh in each outer round, also after a break', async () => {
    const inner = count('j', 1, 9, [when('j > 2', [goTo('outer')]), log('{{ i }}{{ j }}')]);
    expect(await logsOf(flow(withId('outer', count('i', 1, 2, [inner]))))).toEqual(['11', '12', '21', '22']);
  });

  test('a loop that is entered again from after its end starts afresh', async () => {
    const again = flow(
      assign('n', 0),
      withId('loop', count('i', 1, 2, [log('{{ i }}')])),
      assign('n', 'n + 1'),
      when('n < 2', [goTo('loop')]),
    );
    expect(await logsOf(again)).toEqual(['1', '2', '1', '2']);
  });

  test('For each takes anything iterable, with an index, and an empty inner list', async () => {
    const nested = flow(
      forEach('[key, list]', 'new Map([["a", []], ["b", "x😀"]])', [
        forEach('c', 'list', [log('{{ key }}{{ i }}{{ c }}')], 'i'),
      ]),
    );
    expect(await logsOf(nested)).toEqual(['b0x', 'b1😀']);
    expect((await errorOf(flow(forEach('x', '{}', [])))).code).toBe('not-iterable');
  });

  test('For each sees changes to its list', async () => {
    const growing = flow(
      assign('list', '[1]'),
      forEach('x', 'list', [when('x < 3', [act('list.push(x + 1)')])]),
      end('list'),
    );
    expect(await resultOf(growing)).toEqual([1, 2, 3]);
  });

  test('While tests before each round', async () => {
    expect(await resultOf(flow(assign('n', 1), loopWhile('n < 100', [assign('n', 'n * 2')]), end('n')))).toBe(
      128,
    );
  });
});

describe('calls', () => {
  const fib = named('fib', start('n'), when('n < 2', [end('n')]), end('fib(n - 1) + fib(n - 2)'));

  test('a flow is a function and a callback in expressions, and its steps count', async () => {
    expect(await resultOf(project(named('main', end('[5, 10].map(fib)')), fib))).toEqual([5, 55]);
    expect((await run(project(fib), { inputs: { n: 2 } })).steps).toBe(9);
  });

  test('recursion goes 1,000 calls deep, by Call nodes and in expressions', async () => {
    const byNode = named(
      'down',
      start('n'),
      when('n === 0', [end('0')]),
      call('down', { n: 'n - 1' }, 'r'),
      end('r + 1'),
    );
    const byExpression = named('down', start('n'), end('n === 0 ? 0 : down(n - 1) + 1'));
    for (const down of [byNode, byExpression])
      expect(await resultOf(project(down), { inputs: { n: 1000 } })).toBe(1000);
  });

  test.each([
    ['returns', end()],
    ['fails', fail('No')],
  ])('a Call that %s gives its depth back', async (_name, last) => {
    const main = named('main', count('i', 1, 11_000, [onError(call('inner'), [])]), end('i'));
    expect(await resultOf(project(main, named('inner', last)))).toBe(11_000);
  });

  test("a callback's spare arguments do not fill the flow's other variables", async () => {
    const early = named('early', start('n'), when('n > 1', [assign('own', '1')]), end('own'));
    expect(await errorOf(project(named('main', end('[1].map(early)')), early))).toMatchObject({
      code: 'variable-unset',
      flow: 'early',
    });
  });

  test('an argument that is undefined takes the default, and one that is null does not', async () => {
    const same = named('same', start({ name: 'a', default: '5' }), end('a'));
    const main = named(
      'main',
      call('same', { a: 'undefined' }, 'r'),
      end('[r, same(undefined), same(null)]'),
    );
    expect(await resultOf(project(main, same))).toEqual([5, 5, null]);
  });

  test('each call has its own variables and loops, and lists pass by reference', async () => {
    const walk = named(
      'walk',
      start('depth', 'seen'),
      count('i', 1, 2, [
        act('seen.push(`${depth}${i}`)'),
        when('depth < 2', [call('walk', { depth: 'depth + 1', seen: 'seen' })]),
      ]),
    );
    const main = named('main', assign('seen', '[]'), act('walk(1, seen)'), end('seen.join()'));
    expect(await resultOf(project(main, walk))).toBe('11,21,22,12,21,22');
  });

  test('a variable hides a flow of the same name', async () => {
    expect(await resultOf(project(named('main', assign('fib', '1'), end('fib')), fib))).toBe(1);
  });

  test('inputs have types and defaults, and a default sees earlier inputs', async () => {
    const typed = flow(start({ name: 'a', type: 'number' }, { name: 'b', default: 'a * 2' }), end('[a, b]'));
    expect(await resultOf(typed, { inputs: { a: 2 } })).toEqual([2, 4]);
    expect(await errorOf(typed)).toMatchObject({ code: 'input-missing', params: { name: 'a' } });
    expect((await errorOf(typed, { inputs: { a: '2' } })).code).toBe('input-type');
    expect((await errorOf(typed, { inputs: { a: 1, B: 1 } })).message).toContain('Did you mean "b"?');
  });

  test('a called flow may wait', async () => {
    const main = named('main', call('prompt', {}, 'name'), end('name'));
    expect(
      await resultOf(project(main, named('prompt', wait(0.01), ask('a'), end('a'))), answering('Ada')),
    ).toBe('Ada');
  });
});

describe('Ask', () => {
  const answer = (type, text) => run(flow(ask('a', type), end('a')), answering(text));

  test.each([
    ['number', ' 42 ', 42],
    ['number', '-3,5', -3.5],
    ['number', '0,125', 0.125],
    ['number', '１２', 12],
    ['number', '١٩٫۵', 19.5],
    ['boolean', ' YES', true],
    ['boolean', 'False', false],
    ['string', ' as typed ', ' as typed '],
  ])('reads the %s "%s"', async (type, text, value) => {
    expect((await answer(type, text)).result).toBe(value);
  });

  test.each([
    ['number', '1,000', 'answer-ambiguous'],
    ['number', '', 'answer-not-number'],
    ['number', '0x10', 'answer-not-number'],
    ['number', '9007199254740993', 'answer-too-long'],
    ['boolean', 'maybe', 'answer-not-boolean'],
    ['string', undefined, 'answer-missing'],
  ])('refuses the %s "%s"', async (type, text, code) => {
    expect((await answer(type, text)).error.code).toBe(code);
  });
});

describe('Wait', () => {
  test('takes 0 seconds', async () => {
    expect(await errorOf(flow(wait('0')))).toBeUndefined();
  });

  test.each([
    ['-0.001', 'wait-range'],
    ['NaN', 'wait-range'],
    ['Infinity', 'wait-range'],
    ['"1"', 'number-expected'],
  ])('refuses %s seconds', async (seconds, code) => {
    expect(await errorOf(flow(wait(seconds)))).toMatchObject({ code, field: 'seconds' });
  });
});

describe('errors', () => {
  test('the error exit gets name, code and message, also from deep in a call', async () => {
    const broken = named('broken', fail('Too {{ "big" }}', 'RangeError'));
    for (const caller of [call('broken'), act('[1].map(broken)')]) {
      const main = named('main', onError(caller, [end('error')]));
      expect(await resultOf(project(main, broken))).toEqual({
        name: 'RangeError',
        code: 'fail',
        message: 'Too big',
      });
    }
  });

  test("JavaScript's own errors keep their names", async () => {
    const nameOf = (source) => resultOf(flow(onError(act(source), [end('error.name')])));
    expect(await Promise.all(['JSON.parse("{")', 'null.a', '"a".repeat(-1)'].map(nameOf))).toEqual([
      'SyntaxError',
      'TypeError',
      'RangeError',
    ]);
  });

  test('an error that is not caught names the node where it arose', async () => {
    const outcome = await run(
      project(named('main', log('before'), call('inner')), named('inner', fail('No'))),
    );
    expect(outcome).toMatchObject({
      status: 'error',
      logs: ['before'],
      error: { flow: 'inner', node: 'n1', message: 'No' },
    });
  });

  test('caught errors do not use up the call depth', async () => {
    const main = named('main', count('i', 1, 11_000, [onError(act('[1].map(x => x.a.b)'), [])]), end('i'));
    expect(await resultOf(project(main))).toBe(11_000);
  });

  test('a Note is never run', async () => {
    expect((await run(flow(node('note', { text: '{{' })))).status).toBe('ok');
  });
});

test('random numbers follow from the seed, by a generator that is fixed for good', async () => {
  const dice = flow(end('[Math.random(), Math.random()]'));
  expect(await resultOf(dice, { seed: 1 })).toMatchInlineSnapshot(`
    [
      0.6270739361847618,
      0.5274470447082144,
    ]
  `);
  expect(await resultOf(dice)).not.toEqual(await resultOf(dice));
});
