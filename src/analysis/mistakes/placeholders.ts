import type { AnyNode } from 'acorn';
import type { Span } from '../../errors/SteplineError.ts';
import { isIdentifier } from '../../expression/names.ts';
import type { ParsedField } from '../../nodes/parseField.ts';
import { edited, mistake, type Mistake } from './Mistake.ts';
import type { Rule, Rules } from './Rule.ts';
import { shortened, Site } from './Site.ts';
import { operandsOf, rankOf, rankOfNode, textIn, tryParse } from './syntax.ts';

// Placeholders in the wrong form, or in the wrong place.

/** `{name}`, `${name}`, `#{name}`, `{name:.2f}`, `[[name]]`, `[name]`, `<name>`, `%name%`, `$name` and `/:name`. */
const otherForms =
  /[$#]?\{\s*([^{}\n]{1,200}?)(?::\.(\d+)f)?\s*\}|\[\[?([\w.]+)\]\]?|<(\w+)>|%(\w+)%|(?:\$|(?<=\/):)([a-z_]\w*(?:\.[a-z_]\w*)*)/gi;
const doubleBraces = /\{\{\s*(.{1,200}?)\s*\}\}/g;

interface Placeholder extends Span {
  code: string;
}

/** The placeholders of other languages in a stretch of plain text. Only those that name variables count. */
function foreignPlaceholders(text: string, site: Site): Placeholder[] {
  if (!/[{[<%$:]/.test(text)) return [];
  return [...text.matchAll(otherForms)].flatMap(
    ({
      0: whole,
      1: inBraces,
      2: digits,
      3: inBrackets,
      4: inAngles,
      5: inPercents,
      6: afterDollar,
      index,
    }) => {
      const code = (inBraces ?? inBrackets ?? inAngles ?? inPercents ?? afterDollar)!;
      const isSecret = site.field.kind === 'secretText' && /^secrets\.\w+$/.test(code);
      // `list[i]` is a label, `<b>` is a tag, and `{a, b}` is a set.
      const isOtherNotation =
        (inBrackets !== undefined && (code.length < 2 || /[\w\]]/.test(text[index - 1] ?? ''))) ||
        (inAngles !== undefined && (code.length < 3 || text.includes(`</${code}>`))) ||
        /^[\w\s]+,/.test(code);
      if (!isSecret && (isOtherNotation || !site.readsVariables(code))) return [];
      return [
        {
          start: index,
          end: index + whole.length,
          code: digits === undefined ? code : `${isIdentifier(code) ? code : `(${code})`}.toFixed(${digits})`,
        },
      ];
    },
  );
}

/** The stretches of a text field that are outside its placeholders. */
function plainStretches({ source, template = [] }: ParsedField): { text: string; start: number }[] {
  let offset = 0;
  return template.flatMap((part) => {
    if (typeof part === 'string') return [{ text: part, start: offset }];
    offset = source.indexOf('}}', part.end) + 2;
    return [];
  });
}

/** An expression that joins texts and values, as the text field that shows the same. */
function asText(tree: AnyNode, source: string): string {
  const operator =
    tree.type === 'BinaryExpression' && '+&'.includes(tree.operator) ? tree.operator : undefined;
  const parts =
    tree.type === 'SequenceExpression' ? tree.expressions : operator ? operandsOf(tree, operator) : [tree];
  const isQuoted = (part: AnyNode): boolean => textIn(part) !== undefined || part.type === 'TemplateLiteral';
  const shown = (part: AnyNode): string => {
    if (part.type === 'TemplateLiteral')
      return part.quasis
        .map(
          ({ value }, index) =>
            `${value.cooked}${part.expressions[index] ? shown(part.expressions[index]) : ''}`,
        )
        .join('');
    return textIn(part) ?? `{{ ${source.slice(part.start, part.end)} }}`;
  };
  if (!parts.some(isQuoted) && tree.type !== 'SequenceExpression') return shown(tree);
  // Python's `print` puts a space between its arguments.
  return parts
    .map(shown)
    .reduce((all, next) =>
      tree.type === 'SequenceExpression' && !all.endsWith(' ') && !next.startsWith(' ')
        ? `${all} ${next}`
        : all + next,
    );
}

/** The whole text is an expression, as it would be typed into another language's output statement. */
function expressionAsText(site: Site): Mistake | undefined {
  const { source, kind, template } = site.field;
  const whole = { start: 0, end: source.length };
  const trimmed = source
    .trim()
    .replace(/^(?:print|console\.log)\((.*)\);?$/s, '$1')
    .replace(/^f(?=["'])|^=\s*/, '')
    .replace(/[“”]/g, '"');
  if (/^"[^"]*"$|^'[^']*'$/.test(trimmed) && trimmed.length > 2)
    return mistake('quotes-in-text', {}, whole, { ...whole, text: trimmed.slice(1, -1) });
  if (template!.some((part) => typeof part !== 'string') || source.length > 500) return undefined;
  if (kind === 'secretText' && /(^|\s)secrets\.\w+$/.test(source))
    return mistake('expression-in-text', { open: '{{', close: '}}' }, whole, {
      ...whole,
      text: source.replace(/secrets\.\w+$/, '{{ $& }}'),
    });
  // `Hello + name` and `Hello " + name`, with quotes left out.
  const code = !trimmed.includes('+')
    ? trimmed
    : /^[^"]+"\s*\+[^"]*$/.test(trimmed)
      ? `"${trimmed}`
      : trimmed.replace(/^(\p{L}[\p{L} ,:!]*?) ?(?= \+ \w)/u, (words, head: string) =>
          site.readsVariables(head) ? words : JSON.stringify(`${head} `),
        );
  // Nearly all texts are sentences, and are turned away here without being parsed.
  const isSentence =
    /^[^"'`]*?[^\s"'`(,+*/&<>=?:[-] +[^\s"'`)+*/&<>=?:%^\]-]/.test(code) || /[.:!?]$/.test(code);
  const isLabel =
    isIdentifier(code) && (!site.hasVariable(code) || site.node.read.definition?.answerAs !== undefined);
  const tree = !isSentence && !isLabel && site.readsVariables(code) ? tryParse(code) : undefined;
  // A comparison is a sentence about its variables: "a > b".
  if (
    !tree ||
    (site.facts.types.evaluate(tree, site.facts.flow, site.node).kind === 'boolean' &&
      tree.type !== 'Identifier') ||
    tree.type === 'ObjectExpression'
  )
    return undefined;
  return mistake('expression-in-text', { open: '{{', close: '}}' }, whole, {
    ...whole,
    text: asText(tree, code),
  });
}

/** The mistakes in the plain part of a text field. */
export function textMistakes(site: Site): Mistake[] {
  const whole = expressionAsText(site);
  if (whole) return [whole];
  return plainStretches(site.field).flatMap(({ text, start }) => {
    const found = foreignPlaceholders(text, site).map((placeholder) => {
      const [span, write] = [
        { start: start + placeholder.start, end: start + placeholder.end },
        `{{ ${placeholder.code} }}`,
      ];
      return mistake('placeholder-form', { part: site.quote(span), write: shortened(write) }, span, {
        ...span,
        text: write,
      });
    });
    // After a drive's letter, a backslash is part of a path.
    const breaks =
      site.field.kind === 'text' && text.includes('\\n') && !/[a-z]:\\|\\[^n]/i.test(text)
        ? [...text.matchAll(/\\n/g)]
        : [];
    const spans = breaks.map(({ index }) => ({ start: start + index, end: start + index + 2 }));
    return [
      ...found,
      ...spans.map((span) => mistake('line-break-in-text', { part: '\\n' }, span, { ...span, text: '\n' })),
    ];
  });
}

function placeholdersIn(text: string, site: Site): Placeholder[] {
  if (!text.includes('{')) return [];
  const double = [...text.matchAll(doubleBraces)].flatMap(({ 0: whole, 1: code = '', index }) =>
    site.readsVariables(code) ? [{ start: index, end: index + whole.length, code }] : [],
  );
  if (double.length > 0) return double;
  const single = foreignPlaceholders(text, site).filter(({ end }) => text[end - 1] === '}');
  // Among other braces, as in GraphQL, they are part of that notation.
  return single.length === text.split('{').length - 1 ? single : [];
}

/** A text with placeholders, as the expression that gives the same. */
export function asExpression(text: string, placeholders: Placeholder[]): string {
  const parts: string[] = [];
  let offset = 0;
  for (const { start, end, code } of placeholders) {
    if (start > offset || (parts.length === 1 && start === offset))
      parts.push(JSON.stringify(text.slice(offset, start)));
    const tree = tryParse(code);
    parts.push(tree && rankOfNode(tree) <= rankOf('+') && end - start < text.length ? `(${code})` : code);
    offset = end;
  }
  return [...parts, ...(offset < text.length ? [JSON.stringify(text.slice(offset))] : [])].join(' + ');
}

/** The same for a text that stands in an expression's field with no quotes at all. */
export function textAsExpression(text: string, site: Site): string | undefined {
  const placeholders = placeholdersIn(text, site);
  return placeholders.length > 0 ? asExpression(text, placeholders) : undefined;
}

const inQuotes: Rule<'Literal'> = (node, site, parent) => {
  const text = textIn(node) ?? '';
  const placeholders = placeholdersIn(text, site);
  // A text that is searched for, or that is filled in by `replace`, holds its placeholder on purpose.
  if (
    placeholders.length === 0 ||
    /\.(replace|replaceAll|split|includes)\(/.test(site.field.source) ||
    site.facts.mentions(
      `replace("${site.text({ start: node.start + 1 + placeholders[0]!.start, end: node.start + 1 + placeholders[0]!.end })}"`,
    )
  )
    return undefined;
  return mistake(
    'placeholder-in-quotes',
    { part: shortened(text.slice(placeholders[0]!.start, placeholders[0]!.end)) },
    node,
    site.replace(node, asExpression(text, placeholders), parent),
  );
};

const inBackticks: Rule<'TemplateLiteral'> = ({ quasis }, site) => {
  const edits = quasis.flatMap(({ start, value }) =>
    placeholdersIn(value.raw, site).map((one) => ({
      start: start + one.start,
      end: start + one.end,
      text: `\${${one.code}}`,
    })),
  );
  return (
    edits[0] &&
    mistake('placeholder-form', { part: site.quote(edits[0]), write: edits[0].text }, edits[0], {
      start: 0,
      end: site.field.source.length,
      text: edited(site.field.source, edits),
    })
  );
};

export const placeholderRules: Rules = { Literal: [inQuotes], TemplateLiteral: [inBackticks] };
