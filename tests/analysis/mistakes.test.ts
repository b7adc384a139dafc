// Each row is what someone typed, the problem that it draws, what the first fix writes, and the value after that fix.
import { describe, expect, test } from 'vitest';
import { check, run } from '../../src/index.ts';
import {
  act,
  answering,
  ask,
  assign,
  choose,
  count,
  end,
  flow,
  forEach,
  http,
  log,
  node,
  start,
  when,
} from '../support/flows.ts';

const values = {
  w: '70',
  h: '1.75',
  total: '200',
  age: '5',
  x: '3',
  y: '4',
  name: '"Ann"',
  member: 'false',
  prices: '[10, 9, 100]',
  line: '{ qty: 2, price: 5 }',
  lines: '[{ qty: 2 }, { qty: 3 }]',
  firstName: '"Kid"',
  due: '"2027-01-31"',
  grid: '[[1, 2], [3, 4]]',
  date: 'new Date("2027-03-04T05:00:00Z")',
};
const given = (...items) =>
  flow(...Object.entries(values).map(([name, value]) => assign(name, value)), ...items);

function fixed(project, { node: id, changes }) {
  const copy = structuredClone(project);
  Object.assign(copy.flows[0].nodes.find((one) => one.id === id).data, changes);
  return copy;
}

/** The first problem's code, the title of its first fix, and what the flow gives after that. */
async function mending(project, options = {}) {
  const { code, fixes = [] } = check(project).at(0) ?? { code: 'none' };
  if (fixes.length === 0) return [code];
  const after = fixed(project, fixes[0]);
  const { result, logs, error } = await run(after, options);
  const left = check(after).map((problem) => problem.code);
  return [
    code,
    fixes[0].title.replace(/^Write `(.*)`$/s, '$1'),
    error?.message ?? result ?? logs.join('\n'),
    ...left,
  ];
}

const asCondition = (typed) => given(when(typed, [end('true')], [end('false')]));

describe('a value', () => {
  test.each([
    ['w / h^2', 'power-operator', 'w / h ** 2', 70 / 1.75 ** 2],
    ['x^2 + y^2', 'power-operator', 'x ** 2 + y ** 2', 25],
    ['(x + 1) ^ (y - 2)', 'power-operator', '(x + 1) ** (y - 2)', 16],
    ['-x^2', 'power-operator', '-(x ** 2)', -9],
    ['Math.sqrt(x^2 + y^2)', 'power-operator', 'Math.sqrt(x ** 2 + y ** 2)', 5],
    ['"BMI: " & w', 'join-operator', '"BMI: " + w', 'BMI: 70'],
    ['x & y & " m" & x + 1', 'join-operator', 'String(x) + y + " m" + (x + 1)', '34 m4'],
    ['name || " " || firstName', 'join-operator', 'name + " " + firstName', 'Ann Kid'],
    ['"Hi " . name', 'key-not-there', '"Hi " + name', 'Hi Ann'],
    ['x > 1 & y > 1', 'bit-operator', 'x > 1 && y > 1', true],
    ['w // x + 1', 'comment-not-division', 'Math.floor(w / x) + 1', 24],
    ['(w + 1) // 2', 'comment-not-division', 'Math.floor((w + 1) / 2)', 35],
    ['"-" * x', 'repeat-operator', '"-".repeat(x)', '---'],
    ['[0] * 2', 'repeat-operator', 'Array(2).fill(0)', [0, 0]],
    ['2 * [x + y]', 'list-as-number', '2 * (x + y)', 14],
    ['"Hi %s" % name', 'placeholder-in-quotes', '"Hi " + name', 'Hi Ann'],
    ['"Left: " + total - x', 'text-not-number', '"Left: " + (total - x)', 'Left: 197'],
    ['2(x + 1)', 'missing-times', '2 * (x + 1)', 8],
    ['(x + 1)(y - 1)', 'missing-times', '(x + 1) * (y - 1)', 12],
    ['prices(1)', 'round-brackets-index', 'prices[1]', 9],
    ['age => 18 ? "adult" : "child"', 'arrow-not-comparison', 'age >= 18 ? "adult" : "child"', 'child'],
    ['prices.filter(p => p => 10)', 'arrow-not-comparison', 'prices.filter(p => p >= 10)', [10, 100]],
    ['total * 0,9', 'comma-in-number', 'total * 0.9', 180],
    ['1,5 + 2,5', 'comma-in-number', '1.5 + 2.5', 4],
    ['total + 1,500', 'comma-in-number', 'total + 1500', 1700],
    ['1.234,5', 'comma-in-number', '1234.5', 1234.5],
    ['Math.round(total * 0,9)', 'comma-in-number', 'Math.round(total * 0.9)', 180],
    ['[1,5, 2,5]', 'comma-in-number', '[1.5, 2.5]', [1.5, 2.5]],
    ['total + 1.000', 'point-in-thousands', 'total + 1000', 1200],
    ['1, 2, 3', 'comma-drops-values', '[1, 2, 3]', [1, 2, 3]],
    ['(x, y)', 'comma-drops-values', '[x, y]', [3, 4]],
    ['"Hi ", name', 'comma-drops-values', '"Hi " + name', 'Hi Ann'],
    ['grid[1, 0]', 'comma-drops-values', 'grid[1][0]', 3],
    ['total * 10% - 5', 'percent-operator', 'total * 0.1 - 5', 15],
    ['total * 7 % + 1', 'percent-operator', 'total * 0.07 + 1', 200 * 0.07 + 1],
    ['2027-12-31', 'day-needs-quotes', '"2027-12-31"', '2027-12-31'],
    ['31/12/2027', 'day-needs-quotes', '"2027-12-31"', '2027-12-31'],
    ['Math.cos(180)', 'angle-in-degrees', 'Math.cos(180 * Math.PI / 180)', -1],
    ['"5" + x', 'text-added', '5 + x', 8],
    ['h.toFixed(1) + 1', 'text-added', 'round(h, 1) + 1', 2.8],
    ['"total" * 2', 'quoted-name', 'total * 2', 400],
    ['total * "0,5"', 'text-not-number', 'total * 0.5', 100],
    ['"Sum: " + x + y', 'sum-after-text', '"Sum: " + (x + y)', 'Sum: 7'],
    ['"Line: " + line', 'object-as-text', '"Line: " + JSON.stringify(line)', 'Line: {"qty":2,"price":5}'],
    ['Math.max(prices)', 'list-as-argument', 'max(prices)', 100],
    ['Math.min(prices, 5)', 'list-as-argument', 'Math.min(...prices, 5)', 5],
    ['prices == [10, 9, 100]', 'list-compared', 'isEqual(prices, [10, 9, 100])', true],
    ['prices !== []', 'list-compared', '!isEmpty(prices)', true],
    ['prices == 9', 'list-compared-with-item', 'prices.includes(9)', true],
    ['prices + [1]', 'lists-added', '[...prices, 1]', [10, 9, 100, 1]],
    ['prices + 1', 'list-as-number'],
    ['prices * 2', 'list-as-number'],
    ['[10, 9, 100].sort()', 'sorted-as-text', 'sorted([10, 9, 100])', [9, 10, 100]],
    ['prices.sort()', 'sorted-as-text', 'prices.sort((a, b) => a - b)', [9, 10, 100]],
    ['prices.sort((a, b) => a < b)', 'comparer-is-condition', 'prices.sort((a, b) => b - a)', [100, 10, 9]],
    ['prices[-1]', 'index-from-end', 'prices.at(-1)', 100],
    ['name[name.length]', 'index-past-end', 'name.at(-1)', 'n'],
    ['prices.lenght', 'key-not-there', 'prices.length', 3],
    ['prices.count', 'key-not-there', 'prices.length', 3],
    ['name.size + 1', 'key-not-there', 'name.length + 1', 4],
    ['line.qyt', 'key-not-there', 'line.qty', 2],
    ['line["Price"]', 'key-not-there', 'line["price"]', 5],
    ['lines.map(one => one.qyt)', 'key-not-there', 'lines.map(one => one.qty)', [2, 3]],
    ['lines.qty', 'key-not-there', 'lines.map((item) => item.qty)', [2, 3]],
    ['line.weight * 2', 'key-not-there'],
    ['name.upper()', 'key-not-there', 'name.toUpperCase()', 'ANN'],
    ['"-".join(prices)', 'key-not-there', 'prices.join("-")', '10-9-100'],
    ['prices.sum()', 'key-not-there', 'sum(prices)', 119],
    ['due.year', 'key-not-there', 'Number(due.slice(0, 4))', 2027],
    ['prices.length()', 'key-called', 'prices.length', 3],
    ['name.toLowerCase', 'function-not-called', 'name.toLowerCase()', 'ann'],
    ['Math.floor(Math.random * 1)', 'function-not-called', 'Math.floor(Math.random() * 1)', 0],
    ['Math.round(19.987, 2)', 'too-many-arguments', 'round(19.987, 2)', 19.99],
    ['Math.floor(h, 1)', 'too-many-arguments', 'Math.floor(h * 10) / 10', 1.7],
    ['Math.random(6, 6)', 'too-many-arguments', 'randomInt(6, 6)', 6],
    ['Math.log(1000, 10)', 'too-many-arguments', 'Math.log10(1000)', 3],
    ['prices.pop(0)', 'too-many-arguments', 'prices.shift()', 10],
    ['"a b".split()', 'split-without-separator', '"a b".split(" ")', ['a', 'b']],
    ['["7", "8"].map(parseInt)', 'position-as-base', '["7", "8"].map(Number)', [7, 8]],
    ['"Hi {{ name }}"', 'placeholder-in-quotes', '"Hi " + name', 'Hi Ann'],
    ['"{{ x }}{{ y + 1 }}"', 'placeholder-in-quotes', 'x + "" + (y + 1)', '35'],
    ['({ to: "${name}!" })', 'placeholder-in-quotes', '({ to: name + "!" })', { to: 'Ann!' }],
    ['`Hi {{ name }}`', 'placeholder-form', '`Hi ${name}`', 'Hi Ann'],
    ['date.getHours()', 'local-time'],
    ['date.getFullYear()', 'local-time', 'Number(addDays(date, 0).slice(0, 4))', 2027],
    ['date.setDate(date.getDate() + 7)', 'local-time', 'addDays(date, 7)', '2027-03-11'],
    ['daysBetween(due, "1.2.2027")', 'day-form', 'daysBetween(due, "2027-02-01")', 1],
    ['formatMoney(x, "€")', 'currency-sign', 'formatMoney(x, "EUR")', '€3.00'],
    ['x + 1.200', 'point-in-thousands', 'x + 1200', 1203],
    ['due < 7000', 'day-with-number', 'daysBetween(today(), due) < 7000', true],
    ['round(total*1,19)', 'comma-in-number', 'round(total*1.19)', 238],
    ['due + 1', 'day-arithmetic', 'addDays(due, 1)', '2027-02-01'],
    ['due - "2027-01-01"', 'day-arithmetic', 'daysBetween("2027-01-01", due)', 30],
  ])('%s runs, and draws %s', async (typed, ...expected) => {
    expect(check(given(end(typed))).map(({ severity }) => severity)).not.toContain('error');
    expect(await mending(given(end(typed)))).toEqual(expected);
  });

  test.each([
    ['w mod x', 'w % x', 1],
    ['w div x', 'Math.floor(w / x)', 23],
    ['x × y ÷ 2 − 1', 'x * y / 2 - 1', 5],
    ['x² + √y', 'x ** 2 + Math.sqrt(y)', 11],
    ['|x - y|', 'Math.abs(x - y)', 1],
    ['True', 'true', true],
    ['[FALSE, None]', '[false, null]', [false, null]],
    ['“Hi ” + name', '"Hi " + name', 'Hi Ann'],
    ['"Hi', '"Hi"', 'Hi'],
    ['"Hi " name', '"Hi " + name', 'Hi Ann'],
    ['f"Hi {name}"', '"Hi " + name', 'Hi Ann'],
    ['Hi {{ name }}', '"Hi " + name', 'Hi Ann'],
    ['{{ x }} + {{ y }}', 'x + y', 7],
    ['{ "n": {{ x }} }', '{ "n": x }', { n: 3 }],
    ['10%', '0.1', 0.1],
    ['total * age%', 'total * (age / 100)', 10],
    ['w \\ x', 'Math.floor(w / x)', 23],
    ['name[::-1]', '[...name].reverse().join("")', 'nnA'],
    ['name . " " . x', 'name + " " + x', 'Ann 3'],
    ['range(x)', 'range(0, x - 1)', [0, 1, 2]],
    ['total * 7%', 'total * 0.07', 200 * 0.07],
    ['10% of total', '0.1 * total', 20],
    ['total - 10%', 'total * 0.9', 180],
    ['2x', '2 * x', 6],
    ['age < 7 age', 'age < 7', true],
    ['2x^2 + 3x', '2 * x ** 2 + 3 * x', 27],
    ['2xy', '2 * (x * y)', 24],
    ['3 x 4', '3 * 4', 12],
    ['2 * pi', '2 * Math.PI', 2 * Math.PI],
    ['1,000', '1000', 1000],
    ['1,000,000.50', '1000000.50', 1000000.5],
    ['1 000', '1000', 1000],
    ['total * 1,05', 'total * 1.05', 210],
    ['$5', '5', 5],
    ['total + $5.50', 'total + 5.50', 205.5],
    ['5 €', '5', 5],
    ['007', '7', 7],
    ['2027-01-31', '"2027-01-31"', '2027-01-31'],
    ['31.01.2027', '"2027-01-31"', '2027-01-31'],
    ['len(prices)', 'prices.length', 3],
    ['sqrt(y)', 'Math.sqrt(y)', 2],
    ['math.sqrt(y)', 'Math.sqrt(y)', 2],
    ['Math.Floor(h)', 'Math.floor(h)', 1],
    ['SUM(prices)', 'sum(prices)', 119],
    ['SUM(x, y)', 'sum([x, y])', 7],
    ['ROUNDUP(h, 1)', 'Math.sign(h) * Math.ceil(round(Math.abs(h) * 10 ** 1, 9)) / 10 ** 1', 1.8],
    [
      'ROUNDUP(-2.002, 2)',
      'Math.sign(-2.002) * Math.ceil(round(Math.abs(-2.002) * 10 ** 2, 9)) / 10 ** 2',
      -2.01,
    ],
    ['ROUNDUP(1.1, 2)', 'Math.sign(1.1) * Math.ceil(round(Math.abs(1.1) * 10 ** 2, 9)) / 10 ** 2', 1.1],
    ['ROUNDDOWN(h, 1)', 'Math.trunc(round(h * 10 ** 1, 9)) / 10 ** 1', 1.7],
    ['DATE(2027, 12, 25)', '"2027-12-25"', '2027-12-25'],
    ['Date(2027, 1, 5)', '"2027-01-05"', '2027-01-05'],
    ['DATE(2027, x, y)', 'addDays(addMonths("2000-01-01", (2027 - 2000) * 12 + x - 1), y - 1)', '2027-03-04'],
    ['LOG(100)', 'Math.log10(100)', 2],
    ['WEEKDAY(due)', 'weekday(due) % 7 + 1', 1],
    ['SUMM(prices)', 'sum(prices)', 119],
    ['=ROUND(AVERAGE(prices); 1)', 'round(average(prices), 1)', 39.7],
    ['IF(x > 1, "a", "b")', 'x > 1 ? "a" : "b"', 'a'],
    ['=IF(AND(x > 1, y = 4), "n: " & LEN(name), 0)', 'x > 1 && y === 4 ? "n: " + name.length : 0', 'n: 3'],
    ['1 + if(member, 1, 2)', '1 + (member ? 1 : 2)', 3],
    ['=x + 1', 'x + 1', 4],
    ['UPPER(LEFT(name, 2))', 'name.slice(0, 2).toUpperCase()', 'AN'],
    ['"a" if x > 1 else "b"', 'x > 1 ? "a" : "b"', 'a'],
    ['prices[1:]', 'prices.slice(1)', [9, 100]],
    ['[p * 2 for p in prices if p > 9]', 'prices.filter((p) => (p > 9)).map((p) => (p * 2))', [20, 200]],
    ['{1, 2}', '[1, 2]', [1, 2]],
    ['(x + 1', '(x + 1)', 4],
    ['x + 1;', 'x + 1', 4],
    ['Hello', '"Hello"', 'Hello'],
    ['Hello world', '"Hello world"', 'Hello world'],
    ['This is fine', '"This is fine"', 'This is fine'],
    ['salt and pepper', '"salt and pepper"', 'salt and pepper'],
    ['[Ann, Bob]', '["Ann", "Bob"]', ['Ann', 'Bob']],
    ['totl * 2', 'total * 2', 400],
    ['Total', 'total', 200],
    ['first name', 'firstName', 'Kid'],
    ['age is at least 18', 'age >= 18', false],
    ['today > due', 'today() > due', expect.any(Boolean)],
  ])('%s is refused, with the fix %s', async (typed, ...expected) => {
    expect(check(given(end(typed)))[0].severity).toBe('error');
    expect((await mending(given(end(typed)))).slice(1)).toEqual(expected);
  });
});

describe('a condition', () => {
  test.each([
    ['age => 18', 'arrow-not-comparison', 'age >= 18', false],
    ['name in ["Ann", "Bob"]', 'in-list', '["Ann", "Bob"].includes(name)', true],
    ['x in (1, 3)', 'in-list', '[1, 3].includes(x)', true],
    ['"n" in name', 'in-list', 'name.includes("n")', true],
    ['!age > 18', 'not-before-comparison', '!(age > 18)', true],
    ['18 <= age <= 65', 'chained-comparison', '18 <= age && age <= 65', false],
    ['1 < x < y < age', 'chained-comparison', '1 < x && x < y && y < age', true],
    ['18 <= w / h^2 <= 20', 'power-operator', '18 <= w / h ** 2 && w / h ** 2 <= 20', false],
    ['x == 3 == 3', 'chained-comparison', 'x == 3 && 3 == 3', true],
    ['firstName == "Ann" || "Bob"', 'missing-comparison', 'firstName == "Ann" || firstName == "Bob"', false],
    ['x != 1 || 3', 'missing-comparison', 'x != 1 && x != 3', false],
    ['x == 1 | 2', 'bit-operator', 'x == 1 || x == 2', false],
    ['name == ("Bob" || "Ann")', 'missing-comparison', 'name == "Bob" || name == "Ann"', true],
    ['x && y > 3', 'missing-comparison', 'x > 3 && y > 3', false],
    ['name == "Bob", "Ann"', 'comma-drops-values', 'name == "Bob" || name == "Ann"', true],
    ['x != 3 || x != 4', 'always-true', 'x != 3 && x != 4', false],
    ['age < 18 && age > 65', 'never-true', 'age < 18 || age > 65', true],
    ['x === "3"', 'never-equal', 'x === 3', true],
    ['member == "false"', 'never-equal', 'member == false', true],
    ['0 / 0 == NaN', 'compared-with-nan', 'Number.isNaN(0 / 0)', true],
    ['0.1 + 0.2 == 0.3', 'exact-decimals', 'round(0.1 + 0.2, 10) == 0.3', true],
    ['h > 1,8', 'comma-in-number', 'h > 1.8', false],
    ['"age is at least 18"', 'condition-is-text'],
    ['"age >= 18"', 'condition-is-text', 'age >= 18', false],
    ['"age" < 18', 'quoted-name', 'age < 18', true],
    ['"name" == "Ann"', 'quoted-name', 'name == "Ann"', true],
    ['prices.filter(p => p > 500)', 'condition-is-container', '!isEmpty(prices.filter(p => p > 500))', false],
    ['!prices', 'condition-is-container', 'isEmpty(prices)', false],
    ['prices.indexOf(7)', 'condition-is-position', 'prices.includes(7)', false],
  ])('%s runs, and draws %s', async (typed, ...expected) => {
    expect(check(asCondition(typed)).map(({ severity }) => severity)).not.toContain('error');
    expect(await mending(asCondition(typed))).toEqual(expected);
  });

  test.each([
    ['x > 1 and y > 9', 'x > 1 && y > 9', false],
    ['x > 9 OR y > 1', 'x > 9 || y > 1', true],
    ['not member', '!member', true],
    ['not age > 18', '!(age > 18)', true],
    ['x = 3', 'x === 3', true],
    ['x + 1 = y', 'x + 1 === y', true],
    ['x <> 3', 'x !== 3', false],
    ['age ≥ 18', 'age >= 18', false],
    ['age =< 18', 'age <= 18', true],
    ['1 ≤ x ≤ 2', '1 <= x && x <= 2', false],
    ['age > 1 and < 4', 'age > 1 && age < 4', false],
    ['age is at least 18', 'age >= 18', false],
    ['age is less than 18', 'age < 18', true],
    ['age between 1 and 9', 'age >= 1 && age <= 9', true],
    ['x is not even', '!(x % 2 === 0)', true],
    ['name is empty', 'isEmpty(name)', false],
    ['name contains "n"', 'name.includes("n")', true],
    ['x not in prices', '!(prices.includes(x))', true],
    ['name == Bob', 'name == "Bob"', false],
    ['name is Bob or Ann', 'name === "Bob" || name === "Ann"', true],
    ['member == True', 'member == true', false],
    ['if age > 18:', 'age > 18', false],
  ])('%s is refused, with the fix %s', async (typed, ...expected) => {
    expect((await mending(asCondition(typed))).slice(1)).toEqual(expected);
  });

  test.each(['the customer looks old', 'Adult'])('is never advised to put %s in quotes', (typed) => {
    const [{ message, fixes }] = check(asCondition(typed));
    expect([message.includes('quotes'), fixes]).toEqual([false, undefined]);
  });
});

test.each([
  ['Hello {name}', 'Hello {{ name }}', 'Hello Ann'],
  ['Hello ${name}, {x + 1}', 'Hello {{ name }}, {{ x + 1 }}', 'Hello Ann, 4'],
  ['{{ x }} and {h:.1f}', '{{ x }} and {{ h.toFixed(1) }}', '3 and 1.8'],
  ['Dear [name], $total', 'Dear {{ name }}, {{ total }}', 'Dear Ann, 200'],
  ['"Hello " + name', 'Hello {{ name }}', 'Hello Ann'],
  ['"Sum: " & x + y', 'Sum: {{ x + y }}', 'Sum: 7'],
  ['"Hello", name', 'Hello {{ name }}', 'Hello Ann'],
  ['="BMI " & ROUND(h,1)', 'BMI {{ round(h,1) }}', 'BMI 1.8'],
  ['Hello + name', 'Hello {{ name }}', 'Hello Ann'],
  ['`Hello ${name}`', 'Hello {{ name }}', 'Hello Ann'],
  ['f"Hello {name}"', 'Hello {{ name }}', 'Hello Ann'],
  ['"Hello {{ name }}"', 'Hello {{ name }}', 'Hello Ann'],
  ['total', '{{ total }}', '200'],
  ['line.qty * 2', '{{ line.qty * 2 }}', '4'],
  ['a\\nb', 'a\nb', 'a\nb'],
  ['BMI {{ w / h^2 > 20 }}', 'BMI {{ w / h ** 2 > 20 }}', 'BMI true'],
  ['{{ w mod x }} left', '{{ w % x }} left', '1 left'],
  ['Hello {{ name }', 'Hello {{ name }}', 'Hello Ann'],
  ['Hello {{ first name }}', 'Hello {{ firstName }}', 'Hello Kid'],
])('the text %s becomes %s', async (typed, ...expected) => {
  expect((await mending(given(log(typed)))).slice(1)).toEqual(expected);
});

test.each([
  ['a sum', [end('a + 1')], 'text-added', 'Ask for `a` as a number', 13],
  ['a copy', [assign('b', 'a'), log('{{ 1 + b }}')], 'text-added', 'Ask for `a` as a number', '13'],
  ['two answers', [ask('b'), end('a + b')], 'text-added', 'Number(a) + Number(b)', 21],
  [
    'a running total',
    [assign('t', '0'), count('i', 1, 2, [assign('t', 't + a')]), end('t')],
    'text-added',
    'Ask for `a` as a number',
    24,
  ],
  ['an order', [ask('b'), end('a > b')], 'text-compared', 'Number(a) > Number(b)', true],
  ['a product', [end('a * 2')], 'answer-in-calculation', 'Ask for `a` as a number', 24],
  ['===', [end('a === 12')], 'answer-is-text', 'Ask for `a` as a number', true],
  ['a Switch', [choose('a', [['12', [log('yes')]]])], 'answer-is-text', 'Ask for `a` as a number', 'yes'],
  ['a Count', [count('i', '12', 'a', [log('once')])], 'text-not-number', 'Ask for `a` as a number', 'once'],
  ['includes', [end('[12].includes(a)')], 'answer-is-text', 'Ask for `a` as a number', true],
  ['round', [end('round(a)')], 'text-not-number', 'Ask for `a` as a number', 12],
])('a text answer is used as a number in %s', async (_name, items, ...expected) => {
  expect(await mending(flow(ask('a'), ...items), answering('12', '9'))).toEqual(expected);
});

test.each([
  [
    'a text answer as a condition',
    [ask('ok'), when('ok', [log('on')], [log('off')])],
    'answer-not-yes-or-no',
    'Ask for `ok` as yes or no',
    'off',
  ],
  [
    'a case of two values',
    [assign('c', '"CA"'), choose('c', [['"US", "CA"', [log('here')]]])],
    'case-several-values',
    '["US", "CA"].includes(c) ? c : "US"',
    'here',
  ],
  [
    'a case of the wrong type',
    [assign('c', '1'), choose('c', [['"1"', [log('here')]]])],
    'never-equal',
    '1',
    'here',
  ],
  ['a case that is a condition', [assign('c', '9'), choose('c', [['c > 5', []]])], 'case-is-condition'],
  [
    'a count down',
    [count('i', '2', '1', [log('{{ i }}')])],
    'count-never-runs',
    'Count in steps of `-1`',
    '2\n1',
  ],
  [
    'a count past the end',
    [assign('l', '[7]'), count('i', '1', 'l.length', [log('{{ l[i] }}')])],
    'index-past-end',
    'Count from `0` to `l.length - 1`',
    '7',
  ],
  ['For each of a number', [forEach('i', '2', [log('{{ i }}')])], 'list-expected', 'range(1, 2)', '1\n2'],
  ['For each of a text', [forEach('i', '"a, b"', [log('{{ i }}')])], 'text-not-list', '["a", "b"]', 'a\nb'],
  ['a case that is a range', [assign('c', '9'), choose('c', [['1-10', []]])], 'case-is-condition'],
  ['a wait with a unit', [node('wait', { seconds: '5 ms' }), end('1')], 'unexpected', '5 / 1000', 1],
  ['a value that is dropped', [assign('s', '"a"'), act('s.toUpperCase()')], 'value-not-used'],
  [
    'the result of push',
    [assign('l', '[1]'), assign('l', 'l.push(2)'), end('l')],
    'gives-length',
    '[...l, 2]',
    [1, 2],
  ],
  ['an assignment as a value', [assign('n', '1'), assign('n', 'n += 2'), end('n')], 'assignment', 'n + 2', 3],
  ['a name with a space', [assign('First name', '1'), end('1')], 'name-invalid', 'firstName', 1],
  [
    'a hidden function',
    [assign('sum', 'sum([1, 2])'), end('1')],
    'function-hidden',
    'Rename `sum` to `total`',
    1,
  ],
  [
    'a key that a node lacks',
    [node('log', { text: 'hi' })],
    'data-key-unknown',
    'Rename `text` to `message`',
    'hi',
  ],
])('%s', async (_name, items, ...expected) => {
  expect(await mending(flow(...items), answering('no'))).toEqual(expected);
});

test('the fields of an HTTP node and the defaults of inputs are checked too', () => {
  const request = http('https://example.com/{id}', {
    method: 'POST',
    retry: 3,
    headers: { Key: 'Bearer secrets.KEY' },
    body: '"Hi {{ id }}"',
  });
  const project = flow(start({ name: 'id', default: '2^3' }), request, end('reply.data'));
  expect(check(project).map(({ fixes }) => fixes[0].changes)).toEqual([
    { inputs: [{ name: 'id', default: '2 ** 3' }] },
    { retry: undefined, retries: 3 },
    { url: 'https://example.com/{{ id }}' },
    { headers: { Key: 'Bearer {{ secrets.KEY }}' } },
    { body: '"Hi " + id' },
    { value: 'reply.body' },
  ]);
});

test('inputs of no declared type draw the warnings that need none', () => {
  const typed = [
    'w / h^2',
    '"a" & w',
    'w & h',
    'Math.max(w)',
    'w == [1]',
    'w.lenght',
    '1 < w < 2',
    'line.qyt',
  ];
  for (const value of typed)
    expect(
      check(flow(start('w', 'h', { name: 'line', default: '{ qty: 1 }' }), end(value))),
      value,
    ).toHaveLength(1);
});

test.each([
  ...[
    'hash ^ byte',
    'x & MASK',
    'x & 1',
    'x ^ (x >> 1)',
    '"id" in line',
    '["b", "a"].sort()',
    'x % 2',
    'x % -2',
    'x // three',
    'Math.max(0,5)',
    '[1,2,3]',
    'name || "nobody"',
    'x > 1 && "big"',
    'x > 0 === y > 0',
    'line.note ?? ""',
    'name + x',
    '"n: " + x',
    'name + firstName',
    'x == "3"',
    'prices.map(p => p * 2)',
    'prices[prices.length - 1]',
    'date.getUTCHours()',
    'x > 1 && x < 9',
    '"{{ nobody }}"',
    '"{ user { name } }"',
    '"Hi {name}".replace("{name}", name)',
  ].map((value) => end(value)),
  ...[
    '{"name": "Ann", "x": 1}',
    'It costs ${{ total }}',
    'Total',
    'x > y',
    'name:',
    '<b>total</b>',
    'C:\\new',
  ].map((message) => log(message)),
  when('true', []),
  when('x', []),
  when('name && name.length > 1', []),
  ask('name', 'string', 'name'),
  act('prices.push(1)'),
])('$data is no mistake', (item) => {
  expect(check(given(assign('hash', '1'), assign('byte', '2'), assign('MASK', '3'), item))).toEqual([]);
});

test.each(['=w / h^2', 'total * 19%', 'DAYS(due, due)', 'age is at least 18'])(
  'the message for %s says what its fix writes',
  (typed) => {
    const [{ message, fixes }] = check(given(assign('days', '1'), end(typed)));
    expect(message).toBe(`This is written in another way here: \`${String(fixes[0].changes.value)}\`.`);
  },
);

test('a node allows a warning by its code, but no error', () => {
  const allowing = (value, allow) => check(flow(node('end', { value, allow }))).map(({ code }) => code);
  expect(allowing('2 ^ 3', ['power-operator'])).toEqual([]);
  expect(allowing('2 ^ 3', ['in-list'])).toEqual(['power-operator']);
  expect(allowing('2 +', ['expression-unfinished'])).toEqual(['expression-unfinished']);
});

test('a flow with warnings runs as JavaScript would', async () => {
  expect((await run(given(end('w / h^2')))).result).toBe(42);
});

test.each(['MROUND(h, 5)', 'AVERAGEIF(prices, 10)', 'MAXA(prices)'])(
  '%s is not rewritten as a function that does something else',
  async (typed) => {
    expect(await mending(given(end(typed)))).toEqual(['name-unknown']);
  },
);
