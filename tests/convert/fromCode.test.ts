import fc from 'fast-check';
import { expect, test } from 'vitest';
import { importCode } from '../../src/convert/fromCode/fromJavaScript.ts';
import { fromJavaScript, toJavaScript } from '../../src/convert/index.ts';
import { run } from '../../src/index.ts';
import { outcomeOf, runInV8 } from '../support/exported.ts';
import { answering } from '../support/flows.ts';

async function expectSame(source, entry?) {
  const expected = runInV8(source, entry);
  const flows = fromJavaScript(source);
  expect(outcomeOf(await run(flows, { flow: entry }))).toEqual(expected);
  expect(runInV8(toJavaScript(flows), entry ?? flows.flows[0].name)).toEqual(expected);
  return expected;
}

const pick = (...options) => fc.constantFrom(...options);
/** A template whose holes are filled by arbitraries. */
const fill = (strings, ...holes) =>
  fc.tuple(...holes).map((parts) => strings.reduce((text, piece, index) => text + parts[index - 1] + piece));

const { body: randomBody } = fc.letrec((tie) => {
  const [value, block, name] = [tie('value'), tie('block'), pick('a', 'b', 'c')];
  const place = fc.oneof(name, fill`list[${pick('0', '1', 'a & 1', 'b++ & 1')}]`, pick('box.n'));
  const loopBody = fill`{ ${block} if (${value} > 2) ${pick('break;', 'continue;', 'a++;')} ${block} }`;
  return {
    value: fc.oneof(
      { maxDepth: 3, depthIdentifier: 'value' },
      fc.oneof(name, pick('1', '2', '"3"', 'list[0]', 'list.length', 'box.n', 'LIMIT', 'TABLE[1]')),
      fill`(${value} ${pick('+', '-', '*', '<', '===', '&&', '||', '??', ',')} ${value})`,
      fill`(${value} ? ${value} : ${value})`,
      fill`(${place} ${pick('=', '+=', '-=', '||=', '&&=')} ${value} % 7)`,
      fill`(${place}${pick('++', '--')})`,
      fill`(${pick('++', '--')}${place})`,
      fill`${pick('noisy', 'risky', 'Math.abs', 'bump')}(${value})`,
      fill`Math.max(${value}, ...list, ${value})`,
      fill`({ x: ${value}, y: ${value} }).${pick('x', 'y')}`,
      fill`\`\${list}\${${value}}\`.length`,
      fill`[1, 2].map((${name}) => ${value})[1]`,
      fill`[1, 2].reduce((sum, item) => { let b = item; return sum + b + ${value}; }, 0)`,
    ),
    block: fc.array(tie('statement'), { maxLength: 2 }).map((parts) => parts.join('\n')),
    statement: fc.oneof(
      { maxDepth: 3, depthIdentifier: 'statement' },
      fc.oneof(
        fill`${value};`,
        fill`console.log("" + ${value}, "" + a, "" + b);`,
        fill`[a, b = 5] = [${value}];`,
        fill`if (${value} === 3) return ${value};`,
        fill`if (${value} === 2) throw new RangeError("r" + a);`,
      ),
      fill`if (${value}) { ${block} } else { ${block} }`,
      fill`{ const t = ${value}; { let ${name} = 4; ${block} console.log("" + t + a + b + c); } }`,
      fill`{ let u; if (${value}) u = 1; console.log("" + u); }`,
      fill`for (let i = 0; i < ${pick('2', 'LIMIT', 'list.length')}; i++) ${loopBody}`,
      fill`for (const ${pick('x', '[x = 1]')} of [[], [2]]) ${loopBody}`,
      fill`for (const key in box) ${loopBody}`,
      fill`while (fuel-- > 0 && ${value}) ${loopBody}`,
      fill`do ${loopBody} while (--fuel > 0 && ${value});`,
      fill`{ do { for (const x of [1, 2]) { if (${value}) break; ${block} } } while (--fuel > 0); }`,
      fc
        .tuple(value, block, pick('break', 'continue'))
        .map(
          ([test, inner, jump]) =>
            `{ L: for (const x of [1, 2]) { for (const y of [1, 2]) { if (${String(test)}) ${jump} L; ${inner.replaceAll(/\bL_*\b/g, '$&_')} console.log(x, y); } } }`,
        ),
      fill`switch (${value}) { case 1: ${block} case 2: ${block} break; default: ${block} case 3: ${block} }`,
      fill`try { ${block} risky(a); } catch (e) { console.log(e.name, e.message); ${block} ${pick('', 'throw e;')} }`,
      fill`try { ${block} risky(b); } finally { console.log("finally"); ${block} }`,
    ),
    body: fc.array(tie('statement'), { minLength: 1, maxLength: 4 }).map((parts) => parts.join('\n')),
  };
});

test('for random programs, the imported flow does what V8 does, and so does its export', async () => {
  let finished = 0;
  await fc.assert(
    fc.asyncProperty(randomBody, async (body) => {
      const source = `
        const LIMIT = 2, TABLE = [5, 6];
        function noisy(n) { console.log("noisy " + n); return n; }
        const risky = (n) => { if (n == 3) throw new TypeError("three"); return n; };
        export function main() {
          let a = 1, b = 2, c = "2", fuel = 6;
          const list = [1, 2], box = { n: 0, m: 1 };
          function bump(by) { return (box.m += by) % 5; }
          ${body}
          return [a, b, c, list, box];
        }`;
      if (!(await expectSame(source, 'main')).hasFailed) finished++;
    }),
    { seed: Number(process.env.SEED ?? 1), numRuns: 400 * Number(process.env.RUNS ?? 1) },
  );
  expect(finished).toBeGreaterThan(250);
}, 600_000);

test.each([
  [
    'a counter that a function keeps',
    'function make() { let n = 0; return () => ++n; } const [f, g] = [make(), make()]; f(); console.log(f(), g());',
  ],
  [
    'top-level state in a script',
    'let total = 0; function add(n) { total += n; } add(2); [3, 4].forEach(add); console.log(total);',
  ],
  [
    'functions that call each other before their declarations',
    'function f(n) { const k = 2; return even(n); function even(m) { return m ? odd(m - 1) : k; } function odd(m) { return even(m - 1); } } console.log(f(4));',
  ],
  [
    'a function that is named before the variable that it may use',
    'function f() { const first = g(false); const late = 1; function g(use) { return use ? late : 0; } return first + g(true); } console.log(f());',
  ],
  [
    'a function made by a borrower sees later changes',
    'function f() { let x = 1; function make() { return () => x; } const get = make(); x = 2; return get(); } console.log(f());',
  ],
  [
    'a function that is made before the constant that it keeps',
    'function f() { const get = make(); const x = 1; function make() { return () => x; } return get(); } console.log(f());',
  ],
  [
    'var',
    'function f() { console.log("" + x); if (true) { var x = 1; } for (var i = 0; i < 2; i++); return x + i; } console.log(f());',
  ],
  [
    'missing, extra, default and destructured arguments',
    'function f(a, { b = a } = {}, c = b + 1, d) { return `${a} ${b} ${c} ${d}`; } console.log(f(1), f(1, { b: 5 }, undefined, 7, 8));',
  ],
  [
    'rest parameters of a function that is not exported',
    'function sum(first, ...rest) { return rest.reduce((a, b) => a + b, first); } console.log(sum(1, 2, 3));',
  ],
  [
    'names that flows cannot have',
    'function isNaN(secrets) { const error = 1, parseInt = 2; try { null.x; } catch { return secrets + error + parseInt; } } console.log(isNaN(3));',
  ],
  ['++ on text and on a BigInt', 'let a = "5", b = 1n; a++; const c = b++; b--; console.log(a, "" + b + c);'],
  ['braces in texts', 'const x = [1, 2]; console.log(`{{ x }} {${x}} {{{`, "{");'],
  [
    'a key that is deleted during for…in',
    'const o = { a: 1, b: 2 }; for (const k in o) { delete o.b; console.log(k); }',
  ],
  [
    'a caught error',
    'try { try { throw new RangeError("r"); } finally { console.log("f"); } } catch (e) { console.log(`${e}`, e instanceof RangeError, e instanceof TypeError); }',
  ],
  [
    'a named function expression, and one that is called at once',
    'const f = function g(n) { return n ? n * g(n - 1) : 1; }; console.log(f(4), (function (x) { return x + 1; })(1));',
  ],
  ['methods that use no this', 'const k = 2, o = { twice(n) { return n * k; } }; console.log(o.twice(2));'],
  [
    'a table that is changed is not copied',
    'const memo = [0]; function next() { memo[0]++; return memo[0]; } next(); console.log(next());',
  ],
  ['a var that is declared twice', 'var x=1; var x=2; console.log(x)'],
  ['a var that a block declares again', 'var x=1; if(true){var x=2} console.log(x)'],
  ['a var that a loop declares again', 'var s=0; for(var i=0;i<3;i++){var s=s+i} console.log(s)'],
  [
    "a var that is a loop's variable too",
    'var x=1; function f(){return x} for(var x of [7]); console.log(f())',
  ],
  [
    'a parameter that a var declares again',
    'function f(a){ function make(){return ()=>a} const get=make(); var a=2; return get() } console.log(f(1))',
  ],
  ['a var that is tested before its declaration', "if(!done) console.log('first'); var done=true"],
  ['a var that is logged before its declaration', 'console.log(v); var v=1; console.log(v)'],
  ['a var that a function reads early', 'g(); var v=1; g(); function g(){f()} function f(){console.log(v)}'],
  ['a function in a var whose block does not run', 'if(false){var f=()=>1} console.log(typeof f)'],
  [
    'a constant below the function that uses it',
    'const f=()=>K, o={g:()=>K}; const K=2; const {a,b=a}={a:1}; console.log(f(),o.g(),b)',
  ],
  [
    "an arrow's parameter that an inner function assigns",
    'console.log([1,2].map((c) => [1].reduce((s,i)=>{ return c++ },0)).join())',
  ],
  [
    'the same in a pattern, inside another arrow',
    'console.log([3].map((a) => [[1]].map(([c]) => [1,2].map(()=>{ return c+=a }))).join())',
  ],
  [
    'valueOf under +, and toString in a template',
    "const d={valueOf:()=>1,toString:()=>'t'}; let n=0; console.log('v'+d, `${d}`+d, 'v'+[d][n++]+n++)",
  ],
  [
    "valueOf in an error's message",
    "const d={valueOf:()=>1}; function f(){throw new Error('v'+d)} try{f()}catch(e){console.log(e.message)}",
  ],
  [
    'for…in over what is written out',
    'for(const k in [5,6]) console.log(k); for(const k in null) console.log(k)',
  ],
  [
    'a caught error that is logged',
    "try{throw new RangeError('r')}catch(e){console.log(e); console.log('got',e,e.toString().length)}",
  ],
  [
    'a caught error that is taken apart',
    "try{throw new RangeError('r')}catch({message,name:n}){console.log(message,`${message}`,'a'+n)}",
  ],
  [
    'a function in a Set',
    'let n = 0; function tick() { n++ } const s = new Set([tick]); s.delete(tick); console.log(s.size)',
  ],
  [
    'a function that other functions add and remove',
    'const all = []; let n = 0; const tick = () => { n++ }; function on() { all.push(tick) } function at() { return all.indexOf(tick) } on(); all[0](); console.log(at(), n)',
  ],
  [
    'a function that removes itself',
    'const s = new Set(); function once() { s.delete(once) } s.add(once); for (const f of s) f(); console.log(s.size)',
  ],
  [
    'a function with a rest parameter as a key',
    'function sum(...all) { return all.length } function m() { return new Map([[sum, 1]]) } console.log(m().get(sum))',
  ],
  [
    'functions that each call makes anew',
    'function a() { return () => { return 1 } } function b() { function f() {} return [f, f] } console.log(a() === a(), new Set([...b(), ...b()]).size)',
  ],
  [
    'functions that each round makes anew',
    'const s = new Set(); for (const i of [1, 2]) { s.add(f).add(f); function f() {} const g = function () {}; s.add(g).add(g) } console.log(s.size)',
  ],
  [
    'a kept function that sees later changes',
    'function f() { let x = 1; function g() { function get() { return x } return [get, get] } const [a, b] = g(); x = 2; return `${a === b} ${a()}` } console.log(f())',
  ],
  [
    'a function as a case',
    'let n = 0; function f() { n++ } const g = f; switch (g) { case f: console.log("same") }',
  ],
  [
    'an object in a constant',
    'const L = [[1]], R = /a/; function f() { return [...L][0] } function r() { return R } console.log(f() === f(), r() === r())',
  ],
  [
    'a constant that fails where it stands',
    'function f() { try { null.x = 1 } catch (e) { console.log(e.name) } } f(); const k = 1; console.log(k)',
  ],
  [
    'a constant that is changed under another name',
    'const L = [1]; function f(l = L) { const m = l; g(m) } function g(x) { x.push(2) } f(); f(); console.log(L.length)',
  ],
  [
    'the arguments of a missing method',
    'function f() { console.log("f") } const o = {}; try { o.no(f()) } catch (e) { console.log(e.name) }',
  ],
  ...[
    'null.x = 1',
    '"a".x = 1',
    'delete null.x',
    '[].length = -1',
    'new Array(-1)',
    '"a".repeat(Infinity)',
    'JSON.parse("{")',
    'new RegExp("(")',
    'BigInt("x")',
    '1n / 0n',
    'const [a] = 1',
    'for (const a of {});',
    'decodeURI("%")',
    'new Map([1])',
  ].map((failing) => [
    `the error of ${failing}`,
    `function f() { try { ${failing} } finally { console.log("f") } } try { f() } catch (e) { console.log(e.name) }`,
  ]),
])('it keeps the meaning of %s', async (_name, source) => {
  expect(await expectSame(source)).toMatchObject({
    hasFailed: false,
    logs: expect.arrayContaining([expect.any(String)]),
  });
});

test.each([
  ['\nclass A {}', 'import-unsupported', 2],
  ['function* f() {}', 'import-unsupported', 1],
  ['import x from "y";', 'import-unsupported', 1],
  ['function f() {\n  return arguments[0];\n}', 'import-unsupported', 2],
  ['const o = { get a() { return 1; } };', 'import-unsupported', 1],
  ['function f() {}\nf.cache = {};', 'import-unsupported', 2],
  ['const a = 1;\na = 2;', 'import-unsupported', 2],
  ['console.log("%d", 1);', 'import-unsupported', 1],
  ['export async function f() { return 1; }', 'import-unsupported', 1],
  ['\n\nsetTimeout(() => 1);', 'import-unknown', 3],
  ['let n = 0;\nexport const next = () => ++n;', 'import-state', 1],
  ['const all = [];\nexport const get = () => all;', 'import-state', 1],
  ['const word = /a/g;\nexport const has = (text) => word.test(text);', 'import-state', 1],
  ['export const limit = 5;', 'import-export', 1],
  ['export function f(...all) {}', 'import-export', 1],
  ['const all = [];\nfor (let i = 0; i < 2; i++)\n  all.push(() => i);', 'import-capture', 3],
  ['try { throw 1; } catch (e) { console.log(e); }', 'import-error-value', 1],
  ['try { null.x; } catch (e) {\n  console.log(e.stack);\n}', 'import-error-value', 2],
  ['let i = 0;\nconst x = [1]?.[i++];', 'import-effect', 2],
  ['[1].map(() => prompt("?"));', 'import-waits', 1],
  ['\nMath.nothing();', 'import-problem', 2],
  ['const seen = new Set();\nseen.a = 1;', 'import-unsupported', 2],
  ['console.log(x);\nconst x = 1;', 'import-unsupported', 1],
  ['function f() {\n  x = 2;\n  let x = 1;\n}', 'import-unsupported', 2],
  ['f();\nvar f = () => 1;', 'import-unsupported', 1],
  ['const x = [1];\nfor (const x of x);', 'import-unsupported', 2],
  ['function g(f) {\n  function f() {}\n}', 'import-unsupported', 1],
  ['function f() { return x; }\nf();\nconst x = 1;', 'import-capture', 2],
  ['function g() {\n  f();\n  const x = 1;\n  function f() { return x; }\n}', 'import-capture', 2],
  ['try { null.x; } catch ({ stack }) {}', 'import-error-value', 1],
  ['try { throw "boom"; } catch (e) { console.log(e); }', 'import-error-value', 1],
  ['const s = new Set();\ns.add(function f() { s.delete(f); });', 'import-identity', 2],
  ['const L = [1];\nexport function f(l = L) { l.push(1); }', 'import-state', 1],
  ['const L = [1];\nexport function f(l = L) { return l; }', 'import-state', 1],
  ['let x = ;', 'import-syntax', 1],
])('%j is refused as %s, at line %i', (source, code, line) => {
  expect(() => fromJavaScript(source)).toThrow(
    expect.objectContaining({ code, params: expect.objectContaining({ line }) }),
  );
});

test.each([
  [`x = ${'['.repeat(50_000)}`, 'limit-source-nesting'],
  [`let x = 1${' + 1'.repeat(5000)}`, 'limit-source-nesting'],
  [';'.repeat(3_000_000), 'limit-source'],
  [
    Array.from(
      { length: 2000 },
      (_, n) => `let v${n}; function f${n}() { f${(n + 1) % 2000}(v${n}++); }`,
    ).join(''),
    'import-borrowing',
  ],
  ['// nothing', 'import-nothing'],
])('what is too large, too deep or empty is refused (%#)', (source, code) => {
  expect(() => fromJavaScript(source)).toThrow(expect.objectContaining({ code }));
});

test.each([
  ['[1].forEach(console.log);', 'forEach(console.log)'],
  ['class A {} export { A };', 'class'],
  ['class A {} export default A;', 'class'],
  ['export const A = class {};', 'class'],
  ['class A {} module.exports = { A };', 'class'],
  ['console.table([1]);', 'console.table'],
  ['["a"].map(prompt);', 'map(prompt)'],
])('the refusal of %j names what a flow lacks', (source, found) => {
  expect(() => fromJavaScript(source)).toThrow(
    expect.objectContaining({ code: 'import-unsupported', params: { line: 1, found } }),
  );
});

test('console.error logs a caught error as its name and message', async () => {
  const flows = fromJavaScript('try { throw new TypeError("t"); } catch (e) { console.error(e); }');
  expect((await run(flows)).logs).toEqual(['TypeError: t']);
});

test('to export a function above its constant is not to use that early', async () => {
  const flows = fromJavaScript('export default f;\nconst K = 2;\nfunction f() { return K; }');
  expect((await run(flows)).result).toBe(2);
});

test.each([
  'export function f(i = 0, l = L) { return l[i]; }',
  'export function f({ l = L } = {}) { return l[0]; }',
  'export function f([first] = L) { return first; }',
  'export function f(given) { const l = given ?? L; return l ? l[0] : 0; }',
  'export function f() { return at(L, 0); } function at(l, i) { return i ? at(l, i - 1) : l[i]; }',
])('a constant list may be read under another name: %s', async (source) => {
  expect((await expectSame(`const L = ['a'];\n${source}`, 'f')).hasFailed).toBe(false);
});

test.each([
  ['let total = 5', ['total']],
  ['const a = [1], b = 2; console.log(b); var c = 3;', ['a', 'b', 'log', 'c']],
  ['let total = 5; function f() {}', ['total']],
])('pasting %j gives an Assign for each variable, where it stands', (source, steps) => {
  const { project, hasStatements } = importCode(source);
  expect(hasStatements).toBe(true);
  expect(project.flows[0].nodes.slice(1, -1).map(({ type, data }) => data.variable ?? type)).toEqual(steps);
});

test("a file's constants do not take the entry from its functions", () => {
  expect(fromJavaScript('const unused = 1; function f() {}').flows.map(({ name }) => name)).toEqual(['f']);
});

test('prompt becomes Ask, also in a function that an expression calls', async () => {
  const flows = fromJavaScript(
    'const number = (what) => Number(prompt(what + "?"));\nconsole.log(number("a") - number("b"));',
  );
  expect((await run(flows, answering('5', '3'))).logs).toEqual(['2']);
});

test('the entry is the top-level statements, or else the default export, and functions keep their names', () => {
  const names = (source) => fromJavaScript(source).flows.map(({ name }) => name);
  expect(names('function main() {} function f() {} f();')).toEqual(['main2', 'main', 'f']);
  expect(names('function a() {} export default function b() {} export { a as c };')).toEqual(['b', 'c']);
});

test('a plain program arrives as the nodes that a person would draw, laid out, from any encoding', () => {
  const source =
    '\ufefflet sum = 0;\r\nfor (let i = 1; i <= 10; i++) sum += i;\r\nconsole.log(`größe: ${sum}`);';
  const { nodes } = fromJavaScript(Buffer.from(source, 'utf16le')).flows[0];
  expect(nodes.map(({ type, data }) => [type, ...Object.values(data)].join(' '))).toEqual([
    'start',
    'assign sum 0',
    'count i 1 10',
    'assign sum sum + i',
    'log größe: {{ sum }}',
    'end',
  ]);
  expect(new Set(nodes.map(({ position }) => position.y)).size).toBe(6);
});

test('comments on lines of their own become notes', () => {
  const source =
    '/**\n * Halves.\n */\nexport const half = (n) => {\n  // First\n  // and second\n  return n / 2n; // not this\n};';
  expect(fromJavaScript(source).flows[0].nodes.flatMap(({ data }) => data.text ?? [])).toEqual([
    'Halves.',
    'First\nand second',
  ]);
});

test('an optional chain ends at its bracket', async () => {
  expect((await expectSame('let a; console.log((a?.b).c);')).hasFailed).toBe(true);
});

test.each([
  ['the two before it', 70, (index) => `c${index - 1} + c${index - 2}`],
  ['a very long line of others', 12_000, (index) => `c${index - 1}`],
])('a constant may be worked out from %s', async (_name, length, valueAt) => {
  const constants = Array.from(
    { length },
    (_, index) => `const c${index} = ${index < 2 ? 1 : valueAt(index)};`,
  );
  const source = `${constants.join('\n')}\nexport function f() { return c${length - 1}; }`;
  expect((await expectSame(source, 'f')).hasFailed).toBe(false);
});

test('a finally in a finally, which doubles the nodes each time, ends at their limit', () => {
  const source = `let a; ${'try { a(); } finally {'.repeat(40)} a++; ${'}'.repeat(40)}`;
  expect(() => fromJavaScript(source)).toThrow(expect.objectContaining({ code: 'limit-nodes' }));
});

test('a very long run of comments is one note', () => {
  const { nodes } = fromJavaScript(`${'// a\n'.repeat(200_000)}console.log(1);`).flows[0];
  expect(nodes.flatMap(({ data }) => data.text?.length ?? [])).toEqual([399_999]);
});
