import { heading, inFreshProcess, report } from './measure.ts';

const converter = new URL('../../dist/library/convert.js', import.meta.url).href;
const times = (size, line) => Array.from({ length: size }, (_, n) => line(n)).join('\n');

/** Programs in which a search among all that came before would make the time grow with the square of the size. */
export const programs = {
  'blocks that reuse one name': (size) => times(size, (n) => `{ let x = ${n}; console.log(x); }`),
  'blocks whose one name an arrow keeps': (size) => times(size, (n) => `{ let x = ${n}; [1].map(() => x); }`),
  'blocks that hide one name': (size) => `let x = 0; x++; ${times(size, (n) => `{ let x = ${n}; x++; }`)}`,
  'loops with one counter': (size) => times(size, () => 'for (let i = 0; i < 2; i++) console.log(i);'),
  'loops that each need a label': (size) =>
    times(size, () => 'a: for (const x of [1]) for (const y of [2]) { if (x) continue a; console.log(y); }'),
  'assignments that depend on the next': (size) =>
    `${times(size + 1, (n) => `let v${n} = 0;`)} ${times(size, (n) => `v${n} = v${n + 1};`)} v${size} = [];`,
  'variables, each of its own name': (size) => times(size, (n) => `let v${n} = ${n}; v${n}++;`),
  'changes to one variable': (size) => `let x = 0; ${times(size, () => 'x++;')}`,
  functions: (size) => times(size, (n) => `function f${n}(a) { return a + 1; }`),
  'functions that each call the next': (size) =>
    `let x = 0; x++; ${times(size, (n) => `function f${n}() { return f${n + 1}(); }`)} function f${size}() { return x; }`,
  callbacks: (size) => times(size, () => '[1].map((a) => { return a; });'),
  'try and throw': (size) =>
    times(size, () => 'try { throw new Error("a"); } catch (e) { console.log(e.message); }'),
  'functions that throw again': (size) =>
    times(size / 5, (n) => `function f${n}(a) { try { a(); } catch (e) { throw e; } }`),
  'constants from globals': (size) =>
    `${times(size, (n) => `const c${n} = Math.abs(${n});`)} console.log(c0);`,
  'early returns': (size) => `export function f(a) { ${times(size, (n) => `if (a === ${n}) return ${n};`)} }`,
  'cases of one switch': (size) =>
    `export function f(a) { switch (a) { ${times(size, (n) => `case ${n}: a++; break;`)} } }`,
  'effects in one list': (size) => `let a = 0, b = 0; [${times(size, () => 'b, a++,')}].length;`,
};

function timeBothWays(source) {
  return inFreshProcess(
    `const { fromJavaScript, toJavaScript } = await import(${JSON.stringify(converter)});
     const imported = await timed(() => fromJavaScript(input.source), 3);
     const exported = await timed(() => toJavaScript(imported.value), 3);
     return { imported: imported.time, exported: exported.time };`,
    { source },
  );
}

export function benchConverting() {
  heading('Import and export JavaScript', '5,000 of them', '500 of them');
  for (const [name, program] of Object.entries(programs)) {
    const [large, small] = [timeBothWays(program(5000)), timeBothWays(program(500))];
    report(`${name}: in`, large.imported, small.imported, { target: 20 });
    report(`${name}: out`, large.exported, small.exported, { target: 20 });
  }
}
