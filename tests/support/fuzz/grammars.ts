// Random source text. In a rule, `<name>` stands for a choice from that rule, and ` | ` divides the choices.
import { globals, membersByKind } from '../../../src/expression/builtins/table.ts';
import type { Dice } from './Dice.ts';

const TOWER_HEIGHT = 40;

const choices = (text) => text.trim().split(/\s+\|\s+/);

/** Past its depth, a rule takes its first choice, which must lead to an end. */
function writerOf(rules) {
  const fill = (dice, choice, depth) =>
    choice.replace(/<(\w+)>/g, (whole, rule) =>
      rule in rules ? write(dice, rule, depth - dice.below(2)) : whole,
    );

  /** One shape inside itself, so often that work which doubles at each level would never end. */
  function tower(dice, rule) {
    const pieces = dice.pick(rules[rule].filter((choice) => choice.includes(`<${rule}>`))).split(`<${rule}>`);
    const at = 1 + dice.below(pieces.length - 1);
    const [before, after] = [pieces.slice(0, at), pieces.slice(at)].map((side) =>
      fill(dice, side.join(`<${rule}>`), 0),
    );
    return before.repeat(TOWER_HEIGHT) + write(dice, rule, 0) + after.repeat(TOWER_HEIGHT);
  }

  function write(dice: Dice, rule: string, depth: number): string {
    const options = rules[rule];
    if (depth <= 0 && options[0].includes('<')) return fill(dice, options[0], 0);
    const isTower = depth > 2 && dice.oneIn(40) && options.some((choice) => choice.includes(`<${rule}>`));
    return isTower ? tower(dice, rule) : fill(dice, dice.pick(options), depth - 1);
  }
  return write;
}

const expressions = {
  name: choices('a | b | c | list | box'),
  key: choices(
    'a | n | length | 0 | "a b" | toString | valueOf | toJSON | then | 1n | ["__proto__"] | [<name>]',
  ),
  literal:
    choices(`0 | 1 | 2 | 3 | -1 | 0.5 | 1e21 | 1e999 | 2n | NaN | null | undefined | true | "" | "a" | '3'
    | "}}" | "{{" | "\\ud800" | "__proto__" | "length" | /a|(b)/g | [] | [, 1] | ({}) | new Date(0) | new Date(NaN)
    | new Map([[1, 2]]) | new Set("ab") | ({ toString: 1 }) | String`),
  atom: choices('<name> | <literal>'),
  operator: '+ + - * / % ** < >= == === !== && || ?? & << >>> in ,'.split(' '),
  unary: choices('- | + | ! | ~ | typeof | void'),
  method: [...new Set([...membersByKind.values()].flatMap((members) => [...members.keys()]))],
  builtIn: [...globals].flatMap(([name, { members, call, construct }]) => [
    ...(call ? [name] : []),
    ...(construct ? [`new ${name}`] : []),
    ...[...(members?.keys() ?? [])].map((member) => `${name}.${member}`),
  ]),
  pattern: choices(`<name> | <name> | <name> | [<pattern>, , ...<name>] | [<pattern> = <value>] | [] | {}
    | { <key>: <pattern> } | { <name> = <value> } | { n: <name>, ...<name> }`),
  path: choices('<name> | <member>'),
  member: choices('box.n | list[<value>] | <name>.length | box[<value>].a'),
  target: choices(
    '<name> | fresh | [fresh, fresh = <value>] | <path> | <pattern> | [<path>, <path>] | { <key>: <path> = <value> }',
  ),
  callback: choices(
    '(x) => <value> | (<pattern>, y) => <value> | (...x) => x | () => ({ <name> }) | <builtIn> | f',
  ),
  args: choices('<atom> | /**/ | <value> | <value>, <value> | ...<value> | <callback> | <callback>, <value>'),
  value:
    choices(`<atom> | <atom> | (<value> <operator> <value>) | <atom> <operator> <value> | (<unary> <value>)
    | (<value> ? <value> : <value>) | [<args>] | ({ <key>: <value>, ...<value>, <name> }) | (<value>)[<value>]
    | (<value>).<method>(<args>) | list[<value>] | list.at(<value>) | ((x) => <value>)() | <name>.<method>(<args>) | list.map(<callback>) | (<value>)?.<method>?.(<args>)
    | (<value>?.[<value>]).n | <builtIn>(<args>) | <builtIn>(<args>) | (<callback>)(<args>) | f(<value>) | <path>
    | \`a\${<value>}\\n\` | (delete <member>) | (<value> instanceof Map) | (<value> /* }} */) | (<value> // x\n)`),
  plain: [
    'a',
    ' ',
    '\n',
    '{',
    '}',
    '}}',
    '`',
    '${a}',
    '\\',
    '"',
    '%s',
    '\u2028',
    'https://a.invalid/',
    '?q=',
  ],
  text: choices(
    '<plain> | {{ <value> }} | {{<value>}}<text> | <plain><text> | <text><text> | {{ secrets.KEY }}',
  ),
};

const programs = {
  ...expressions,
  value: [
    ...expressions.value,
    ...choices(`(<path> = <value>) | (<target> = <value>) | (<path> ||= <value>) | (<path> **= <value>) | <path>++
      | --<path> | g(<args>) | prompt(<value>) | console.log(<args>) | (<function>) | list.map(<function>)
      | ({ n(x) { <block> } }) | <atom> | <atom> | <name> | <name> | <name>`),
  ],
  function: choices(`(x) => <value> | (<pattern>) => { <block> } | function (x = <value>) { <block> }
    | function g(<pattern>) { <block> return <value>; }`),
  kind: choices('let | let | const | var'),
  jump: choices('break; | continue; | break; | continue; | return <value>;'),
  round: choices(
    '<block> | <block> if (<value>) <jump> <block> | <jump> | try { <jump> } finally { <block> }',
  ),
  block:
    choices(`console.log(<value>); | (<value>); | <path> = <value>; | { <kind> <pattern> = <value>; <block> }
    | { let <name>; <block> } | if (<value>) { <block> } | if (<value>) { <block> } else { <block> }
    | while (<value>) { <round> } | do { <round> } while (<value>); | for (;;) { <round> }
    | for (<kind> i = 0; i < <atom>; i++) { <round> } | for (<target> of <value>) { <round> }
    | for (<kind> <pattern> of <value>) { <round> } | for (<kind> <name> in <value>) { <round> }
    | L: { <block> if (<value>) break L; <block> } | M: while (<value>) { do { <block> continue M; } while (a); }
    | switch (<value>) { case <value>: <block> default: <block> break; case <atom>: } | switch (<value>) {}
    | try { <block> } catch (e) { console.log(e.message); <block> } | try { <block> } finally { <block> }
    | try { <block> } catch { <block> } finally { <block> } | try {} catch ({ message }) { <block> }
    | <block>\n<block> | <block>\n<block> | <block>\n<block> | /* note */\n<block> | ; | throw new Error(); | throw new RangeError(<value>); | return <value>; | return; | debugger;
    | { function g(<pattern>) { <block> } <block> } | { const g = <function>; <block> g(<args>); } | process.stdout.write(<value>);`),
  variables: ['let a = 1, b = "2", c, list = [1, 2], box = { n: 0 };'],
  callees: ['function f(x) { return x; }\nconst g = (x) => { console.log(x); };'],
  program: choices(`<callees>\nexport function main() {\n<variables>\n<block>\n}
    | <callees>\nexport default function () {\n<variables>\n<block>\n<block>\n}
    | <callees>\n<variables>\n<block> | <callees>\n<variables>\nfunction h(<pattern>) {\n<block>\n}\nh(<args>);
    | <callees>\n<variables>\nasync function h() {\nawait new Promise((done) => setTimeout(done, <value>));\n<block>\n}\nawait h();
    | <callees>\nconst K = <literal>, L = [K, <literal>];\nexport const h = (a, b = <value>, c, list, box) => {\n<block>\nreturn L;\n};`),
};

const flowgorithm = {
  name: choices('<known> | <known> | <known> | <known> | <known> | <known> | <known> | <odd>'),
  known: choices('a | A | b | list'),
  odd: choices('f | pi | class | rounded | fResult | __proto__ | größe | Math | error | main'),
  literal: choices('0 | 1 | 3 | 2.5 | 1e999 | 007 | true | &quot;a&quot; | &quot;{{&quot; | &quot;{&quot;'),
  atom: choices('<name> | <literal>'),
  operator: choices('+ | - | * | / | ^ | mod | &amp; | and | or | = | != | &lt; | ≥'),
  callee: choices('f | f | f | f | size | int | toString | toChar | random | abs | <odd>'),
  value:
    choices(`<atom> | <atom> | <value> <operator> <value> | (<value>) | -<value> | not <value> | <name>[<value>]
    | <callee>(<value>) | <callee>(<value>) | toFixed(<value>, <value>)`),
  target: choices('<name> | <name> | <name>[<value>]'),
  type: choices('Integer | Real | String | Boolean | None'),
  truth: choices('True | False'),
  way: choices('inc | dec'),
  unfinished: choices('<if/> | <do/> | <for/> | <call expression="<odd>"/> | <turn __proto__="1"/>'),
  shapes: choices('<shape> | <shape>\n<shapes> | <shape>\n<shapes> | <!-- -->'),
  shape:
    choices(`<output expression="<value>" newline="<truth>"/> | <assign variable="<target>" expression="<value>"/>
    | <declare name="<name>, <name>" type="<type>" array="<truth>" size="<value>"/> | <input variable="<target>"/>
    | <call expression="<value>"/> | <comment text="<value>"/> | <breakpoint/>
    | <if expression="<value>">\n<then><shapes></then>\n<else><shapes></else>\n</if> | <unfinished>
    | <while expression="<value>">\n<shapes>\n</while> | <do expression="<value>">\n<shapes>\n</do>
    | <for variable="<target>" start="<value>" end="<value>" direction="<way>" step="<atom>">\n<shapes>\n</for>`),
  variables: [
    `<declare name="a, b" type="<type>"/><declare name="list" type="Real" array="True" size="3"/>
    <assign variable="a" expression="<literal>"/><assign variable="b" expression="2"/>`,
  ],
  parameter: ['<parameter name="<name>" type="<type>" array="<truth>"/>'],
  function: ['f', 'f', '<name>'].map(
    (name) => `<function name="${name}" type="<type>" variable="<name>">
      <parameters><parameter></parameters>\n<body>\n<variables>\n<shapes>\n</body>\n</function>`,
  ),
  program: [
    `<?xml version="1.0"?>\n<flowgorithm fileversion="4.2">
    <attributes><attribute name="name" value="<name>"/></attributes>
    <function name="Main" type="None" variable="">\n<body>\n<variables>\n<shapes>\n</body>\n</function>\n<function>\n</flowgorithm>`,
  ],
};

/** Its rules include `value`, `target` and `text`, over the variables `a`, `b`, `c`, `list` and `box` and the flow `f`. */
export const writeField = writerOf(expressions);
export const writeJavaScript = writerOf(programs);
export const writeFlowgorithm = writerOf(flowgorithm);
