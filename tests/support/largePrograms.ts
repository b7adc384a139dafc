// Flowgorithm programs of any size, in the shapes that are hard to import.

const repeat = (size, write) => Array.from({ length: size }, (_, index) => write(index)).join('');
const routine = (name, body) =>
  `<function name="${name}" type="Integer" variable="r"><body>${body}</body></function>`;
const program = (body, others = '') =>
  `<flowgorithm><function name="Main"><body><declare name="i, r" type="Integer"/>${body}</body></function>${others}</flowgorithm>`;
const assign = (variable, expression) => `<assign variable="${variable}" expression="${expression}"/>`;
const asking = '<input variable="r"/>';

/** Towers of 100 levels, which is within the nesting limit. */
const nested = (open, close) => (size) =>
  program(repeat(size / 100, () => open.repeat(100) + assign('r', '1') + close.repeat(100)));

export const largePrograms = {
  'many variables': (size) => program(repeat(size, (n) => assign(`v${n}`, '1'))),
  'calls that need one temporary name': (size) =>
    program(
      repeat(size, () => assign('r', 'ask() + 1')),
      routine('ask', asking),
    ),
  'functions of one name': (size) =>
    program(
      '',
      repeat(size, () => routine('f', '')),
    ),
  'a chain of calls': (size) =>
    program(
      assign('r', 'f0()'),
      repeat(size, (n) => routine(`f${n}`, n + 1 < size ? assign('r', `f${n + 1}()`) : asking)),
    ),
  'For loops with one counter': (size) =>
    program(repeat(size, () => '<for variable="i" start="1" end="3"/>')),
  'nested For loops': nested('<for variable="i" start="1" end="3">', '</for>'),
  'nested Do loops': nested('<do expression="r = 0">', '</do>'),
  'nested Ifs': nested('<if expression="true"><then>', '</then></if>'),
  'many comments': (size) => program(repeat(size, () => `<comment text="a"/>${assign('r', '1')}`)),
  'many printed Reals': (size) => program(repeat(size, () => '<output expression="1 / 3"/>')),
  'a chain of Reals': (size) =>
    program(
      repeat(
        size,
        (n) =>
          `<declare name="v${n}" type="Real"/>${assign(`v${n}`, n + 1 < size ? `v${n + 1} + 1` : '1 / 3')}`,
      ),
    ),
  'many prompts': (size) => program(repeat(size, () => `<output expression="&quot;Next?&quot;"/>${asking}`)),
  'long formulas': (size) => program(repeat(size / 100, () => assign('r', `i${' + i'.repeat(100)}`))),
};
