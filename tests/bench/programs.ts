// Each program twice: as a flow, and as the body of the JavaScript function `(n) => …` that does the same.
import {
  act,
  assign,
  choose,
  count,
  end,
  flow,
  forEach,
  loopWhile,
  named,
  project,
  start,
  when,
} from '../support/flows.ts';

export const countingLoop = {
  n: 20_000_000,
  project: flow(
    start('n'),
    assign('i', '0'),
    assign('sum', '0'),
    loopWhile('i < n', [assign('sum', 'sum + i % 7'), assign('i', 'i + 1')]),
    end('sum'),
  ),
  source: 'var i = 0, sum = 0; while (i < n) { sum = sum + i % 7; i = i + 1; } return sum;',
};

export const programs = {
  'counting loop': countingLoop,
  sieve: {
    n: 3_000_000,
    project: flow(
      start('n'),
      assign('isPrime', 'new Array(n + 1).fill(true)'),
      assign('found', '0'),
      count('i', '2', 'n', [
        when('isPrime[i]', [
          assign('found', 'found + 1'),
          count('j', 'i * 2', 'n', [assign('isPrime[j]', 'false')], 'i'),
        ]),
      ]),
      end('found'),
    ),
    source: `const isPrime = new Array(n + 1).fill(true); let found = 0;
      for (let i = 2; i <= n; i++) if (isPrime[i]) { found++; for (let j = i * 2; j <= n; j += i) isPrime[j] = false; }
      return found;`,
  },
  'recursive Fibonacci': {
    n: 32,
    project: project(named('fib', start('n'), when('n < 2', [end('n')]), end('fib(n - 1) + fib(n - 2)'))),
    source: 'const fib = (n) => (n < 2 ? n : fib(n - 1) + fib(n - 2)); return fib(n);',
  },
  'insertion sort': {
    n: 6000,
    project: flow(
      start('n'),
      assign('list', 'Array.from({ length: n }, (_, i) => (i * 7919) % 10007)'),
      count('i', '1', 'n - 1', [
        assign('item', 'list[i]'),
        assign('j', 'i - 1'),
        loopWhile('j >= 0 && list[j] > item', [assign('list[j + 1]', 'list[j]'), assign('j', 'j - 1')]),
        assign('list[j + 1]', 'item'),
      ]),
      end('list[n / 2]'),
    ),
    source: `const list = Array.from({ length: n }, (_, i) => (i * 7919) % 10007);
      for (let i = 1; i < n; i++) {
        const item = list[i]; let j = i - 1;
        while (j >= 0 && list[j] > item) { list[j + 1] = list[j]; j = j - 1; }
        list[j + 1] = item;
      }
      return list[n / 2];`,
  },
  'string building': {
    n: 500_000,
    project: flow(
      start('n'),
      assign('text', '""'),
      count('i', '1', 'n', [assign('text', 'text + `${i}: ${i % 2 ? "odd" : "even"}\\n`')]),
      end('text.split("\\n").length'),
    ),
    source: `let text = ""; for (let i = 1; i <= n; i++) text = text + \`\${i}: \${i % 2 ? "odd" : "even"}\\n\`; return text.split("\\n").length;`,
  },
  'a rule over records': {
    n: 100_000,
    project: flow(
      start('n'),
      assign('tiers', '["gold", "silver", "none"]'),
      assign(
        'orders',
        'Array.from({ length: n }, (_, i) => ({ id: i, tier: tiers[i % 3], cents: (i * 37) % 9000, count: 1 + i % 5 }))',
      ),
      assign('priced', '[]'),
      forEach('order', 'orders', [
        assign('subtotal', 'order.cents * order.count'),
        choose(
          'order.tier',
          [
            ['"gold"', [assign('percent', '10')]],
            ['"silver"', [assign('percent', '5')]],
          ],
          [assign('percent', '0')],
        ),
        when('subtotal > 5000 && order.count > 1', [
          act('priced.push({ id: order.id, total: subtotal - Math.round(subtotal * percent / 100) })'),
        ]),
      ]),
      end('priced.reduce((sum, one) => sum + one.total, 0)'),
    ),
    source: `const tiers = ["gold", "silver", "none"], priced = [];
      const orders = Array.from({ length: n }, (_, i) => ({ id: i, tier: tiers[i % 3], cents: (i * 37) % 9000, count: 1 + i % 5 }));
      for (const order of orders) {
        const subtotal = order.cents * order.count; let percent;
        switch (order.tier) { case "gold": percent = 10; break; case "silver": percent = 5; break; default: percent = 0; }
        if (subtotal > 5000 && order.count > 1) priced.push({ id: order.id, total: subtotal - Math.round(subtotal * percent / 100) });
      }
      return priced.reduce((sum, one) => sum + one.total, 0);`,
  },
};
