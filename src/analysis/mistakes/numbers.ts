import type { AnyNode } from 'acorn';
import type { Span } from '../../errors/SteplineError.ts';
import { edited, mistake, type Edit, type Mistake } from './Mistake.ts';
import type { Rule, Rules } from './Rule.ts';
import { Site } from './Site.ts';
import { calleeName, fractionOf, isComparison, isEquality, numberIn, textIn } from './syntax.ts';

// Numbers as people write them.

/** The ways to read digits with commas and points between them, the likeliest first. */
export function readingsOf(digits: string): string[] {
  if (/^[1-9]\d{0,2}(\.\d{3})+,\d+$|^[1-9]\d{0,2}(\.\d{3}){2,}$/.test(digits))
    return [digits.replaceAll('.', '').replace(',', '.')];
  const asThousands = /^[1-9]\d{0,2}(,\d{2,3})*,\d{3}(\.\d+)?$/.test(digits)
    ? [digits.replaceAll(',', '')]
    : [];
  return /^\d+,\d+$/.test(digits) ? [...asThousands, digits.replace(',', '.')] : asThousands;
}

/** The digits round the comma between two parts, if there is no space. */
function numberAcross(before: AnyNode, after: AnyNode, site: Site): Span | undefined {
  const { source } = site.field;
  if (
    source[before.end] !== ',' ||
    !/\d/.test(source[before.end + 1] ?? '') ||
    after.start !== before.end + 1
  )
    return undefined;
  const head = /(?<![\w$.])\d[\d.,]*(?<=\d)$/.exec(
    source.slice(Math.max(0, before.end - 40), before.end),
  )?.[0];
  const tail = /^(,\d+(\.\d+)?)+/.exec(source.slice(before.end, before.end + 40))![0];
  return head === undefined ? undefined : { start: before.end - head.length, end: before.end + tail.length };
}

function commaInNumber(span: Span, site: Site): Mistake | undefined {
  const readings = readingsOf(site.text(span));
  if (readings.length === 0) return undefined;
  return mistake(
    'comma-in-number',
    { part: site.quote(span) },
    span,
    ...readings.map((text) => ({ ...span, text })),
  );
}

const sequence: Rule<'SequenceExpression'> = (node, site, parent) => {
  const { expressions } = node;
  if (parent?.type === 'BinaryExpression' && parent.operator === 'in') return undefined;
  if (parent?.type === 'MemberExpression' && parent.property === node)
    return mistake('comma-drops-values', { last: site.quote(expressions.at(-1)!) }, node, {
      start: node.start,
      end: node.end,
      text: expressions.map((part) => site.text(part)).join(']['),
    });
  const isListOfCases = !parent && site.field.use === 'case';
  const inNumber = expressions.slice(1).map((part, index) => numberAcross(expressions[index]!, part, site));
  const found = inNumber.map((span) => span && commaInNumber(span, site)).filter((one) => one !== undefined);
  if (found[0] && !isListOfCases) {
    // All numbers of the sequence are mended at once.
    const fixes = found[0].fixes.map((_fix, index) => ({
      start: 0,
      end: site.field.source.length,
      text: edited(
        site.field.source,
        found.map(({ fixes: own }) => (own[index] ?? own[0]) as Edit),
      ),
    }));
    return { ...found[0], fixes };
  }
  const hasEffect = (part: AnyNode): boolean => /\w\s*\(|\bdelete\b/.test(site.text(part));
  if (isListOfCases || expressions.slice(0, -1).some(hasEffect)) return undefined;
  const texts = expressions.map((part) => site.operand(part, ','));
  const [first] = expressions;
  const { source } = site.field;
  const isBracketed = /\(\s*$/.test(source.slice(0, node.start)) && /^\s*\)/.test(source.slice(node.end));
  const whole = isBracketed
    ? { start: source.lastIndexOf('(', node.start - 1), end: source.indexOf(')', node.end) + 1 }
    : node;
  const isChoices =
    isComparison(first!) &&
    isEquality(first.operator) &&
    expressions.slice(1).every((part) => !isComparison(part));
  const text = isChoices
    ? texts.join(first.operator.startsWith('!') ? ' && ' : ' || ')
    : site.isCondition(node, parent)
      ? texts.join(' && ')
      : `[${texts.join(', ')}]`;
  const isSentence = expressions.some((part) => /[\s:]$/.test(textIn(part) ?? '')) && !isChoices;
  return mistake(
    'comma-drops-values',
    { last: site.quote(expressions.at(-1)!) },
    node,
    isSentence
      ? site.replace(node, expressions.map((part) => site.operand(part, '+')).join(' + '), parent)
      : {
          start: text.startsWith('[') ? whole.start : node.start,
          end: text.startsWith('[') ? whole.end : node.end,
          text,
        },
  );
};

/** Among arguments or items, a comma between digits is a mistake only where it stands out from the other commas. */
function commaAmong(parts: (AnyNode | null)[], site: Site, isRounding = false): Mistake | undefined {
  const pairs = parts
    .slice(1)
    .flatMap((part, index) => (part && parts[index] ? [[parts[index], part] as const] : []));
  const isSpaced = pairs.some(([before]) => site.field.source[before.end + 1] === ' ');
  const found = pairs.flatMap(([before, after]) => {
    const span = numberAcross(before, after, site);
    const isTimesZero =
      before.type === 'BinaryExpression' && '*/'.includes(before.operator) && numberIn(before.right) === 0;
    // No number has that many decimals to keep, so `round(net * 1,19)` has no second argument.
    const isNoDigits =
      isRounding && before.type === 'BinaryExpression' && after === parts[1] && (numberIn(after) ?? 0) > 15;
    const isBetweenSpaced =
      isSpaced &&
      pairs.length <= 20 &&
      /(^|\D)\d+,\d+$/.test(site.text({ start: before.start, end: span?.end ?? 0 })) &&
      span?.end === after.end;
    return (span && (isTimesZero || isNoDigits || isBetweenSpaced) && commaInNumber(span, site)) || [];
  });
  return (
    found[0] && {
      ...found[0],
      fixes: [
        {
          start: 0,
          end: site.field.source.length,
          text: edited(
            site.field.source,
            found.map(({ fixes }) => fixes[0] as Edit),
          ),
        },
      ],
    }
  );
}

const pointInThousands: Rule<'Literal'> = (node) =>
  typeof node.value === 'number' &&
  node.end - node.start > 4 &&
  /^[1-9]\d{0,2}\.\d00$/.test(node.raw!) &&
  mistake('point-in-thousands', { part: node.raw!, value: node.value }, node, {
    start: node.start,
    end: node.end,
    text: node.raw!.replace('.', ''),
  });

/** `10% - 5` parses, as the remainder of 10 by -5. */
const percent: Rule<'BinaryExpression'> = (node, site) => {
  if (node.operator !== '%') return undefined;
  const { source } = site.field;
  const { start, end } = site.operatorSpan(node);
  const [, digits, gap] =
    /(?<![\w$.])(\d+(?:\.\d+)?)( ?)$/.exec(source.slice(Math.max(0, start - 30), start)) ?? [];
  if (
    digits === undefined ||
    !(gap ? /^\s*[-+] /.test(source.slice(end)) : /^\s*[-+]/.test(source.slice(end)))
  )
    return undefined;
  const span = { start: start - digits.length - gap!.length, end };
  return mistake('percent-operator', { part: site.text(span), write: fractionOf(digits) }, span, {
    ...span,
    text: fractionOf(digits),
  });
};

/** The days that `2027-01-31`, `31.01.2027` or `1/31/2027` may stand for, the likeliest first. */
export function daysIn(source: string): string[] {
  const [a = '', b = '', c = ''] = source.split(/[-/.]/);
  const orders =
    a.length === 4
      ? [[a, b, c]]
      : source.includes('/')
        ? [
            [c, a, b],
            [c, b, a],
          ]
        : [[c, b, a]];
  const days = orders.map(
    ([year, month, day]) => `${year}-${month!.padStart(2, '0')}-${day!.padStart(2, '0')}`,
  );
  return [...new Set(days)].filter((day) => /^(19|20)\d\d-(0[1-9]|1[0-2])-(0[1-9]|[12]\d|3[01])$/.test(day));
}

export const DAY_PATTERN = /\d{4}([-/])\d\d?\1\d\d?|\d\d?([-/.])\d\d?\2\d{4}/;
export const wholeDay = new RegExp(`^(?:${DAY_PATTERN.source})$`);

const dayWithoutQuotes: Rule<'BinaryExpression'> = (node, site) => {
  if (
    node.left.type !== 'BinaryExpression' ||
    node.right.type !== 'Literal' ||
    node.end - node.start > 10 ||
    !wholeDay.test(site.text(node))
  )
    return undefined;
  const edits = daysIn(site.text(node)).map((day) => ({
    start: node.start,
    end: node.end,
    text: `"${day}"`,
  }));
  return edits.length > 0 && mistake('day-needs-quotes', { part: site.text(node) }, node, ...edits);
};

const exactDecimals: Rule<'BinaryExpression'> = (node, site) => {
  if (!isEquality(node.operator)) return undefined;
  const [sum, other] =
    node.left.type === 'BinaryExpression' ? [node.left, node.right] : [node.right, node.left];
  // Halves, quarters and so on are held exactly.
  const isInexact = !Number.isInteger((numberIn(other) ?? 0) * 1024);
  return (
    isInexact &&
    sum.type === 'BinaryExpression' &&
    '+-*'.includes(sum.operator) &&
    mistake('exact-decimals', {}, node, site.replaceWithCall(sum, 'round', sum, '10'))
  );
};

const degrees: Rule<'CallExpression'> = (node, site) => {
  const [angle] = node.arguments;
  const value = numberIn(angle);
  const name = value !== undefined && value !== 0 && value % 15 === 0 ? (calleeName(node) ?? '') : '';
  return (
    /^Math\.(sin|cos|tan)$/.test(name) &&
    mistake(
      'angle-in-degrees',
      { name, value: value! },
      angle,
      site.replace(angle!, `${value} * Math.PI / 180`, undefined),
    )
  );
};

export const numberRules: Rules = {
  SequenceExpression: [sequence],
  ArrayExpression: [(node, site) => commaAmong(node.elements, site)],
  CallExpression: [
    (node, site) => commaAmong(node.arguments, site, /^(round|formatNumber)$/.test(site.text(node.callee))),
    degrees,
  ],
  BinaryExpression: [percent, dayWithoutQuotes, exactDecimals],
  Literal: [pointInThousands],
};
