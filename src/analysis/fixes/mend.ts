import type { AnyNode, Expression } from 'acorn';
import { suggest } from '../../errors/suggest.ts';
import { isIdentifier, nameError } from '../../expression/names.ts';
import { secretName } from '../../expression/template.ts';
import { fieldsOf, parseField, type ParsedField } from '../../nodes/parseField.ts';
import { findMistakes } from '../mistakes/findMistakes.ts';
import { edited, isEdit } from '../mistakes/Mistake.ts';
import { textAsExpression } from '../mistakes/placeholders.ts';
import { Site } from '../mistakes/Site.ts';
import { camelCase } from './camelCase.ts';
import { respell, type RespellOptions } from './respell.ts';
import { editsForUnknownNames } from './unknownNames.ts';

/** Mending one thing may bring the next to light: `2x^2` needs a `*` before its `^` can be seen. */
const MOST_ROUNDS = 8;
/** A longer text is no beginner's slip, and some of the patterns take more than linear time. */
export const LONGEST_MENDED = 400;

const expressionsOf = ({ tree, template = [], kind }: ParsedField): AnyNode[] =>
  tree
    ? [tree]
    : template.filter(
        (part): part is Expression =>
          typeof part !== 'string' && !(kind === 'secretText' && secretName(part) !== undefined),
      );

/** The site as it would be with another text in its field. */
function withSource(site: Site, source: string): Site {
  const { facts, node } = site;
  const field = parseField({ ...site.field, source });
  for (const tree of expressionsOf(field)) facts.types.evaluate(tree, facts.flow, node);
  return new Site(facts, node, field);
}

function isRefused(site: Site): boolean {
  return (
    site.field.error !== undefined ||
    site.field.uses.some(
      ({ name, access, role }) =>
        access === 'read' &&
        (!site.isKnown(name) || (site.canCall(name) && (role ?? 'operand') === 'operand')),
    )
  );
}

/** One step from a text that is refused towards one that is not. */
function respelled(site: Site, isSecondReading: boolean): string {
  const { source, kind, error, use } = site.field;
  const named = edited(source, editsForUnknownNames(expressionsOf(site.field), site, isSecondReading));
  const isUnparsed =
    error !== undefined && (expressionsOf(site.field).length === 0 || error.code.startsWith('assignment'));
  // `$5` is a name to JavaScript.
  if (!isUnparsed && named !== source && !/\$\d/.test(source)) return named;
  const fields = fieldsOf(site.node.read);
  const options: RespellOptions = {
    hasVariable: (name) => site.hasVariable(name),
    isText: (name) => site.hasVariable(name) && site.facts.types.variable(site.facts.flow.name, name).isText,
    isSeconds: site.field.id === 'seconds',
    isSecondReading,
    target: use ? undefined : fields.find((one) => one.kind === 'target')?.source.trim(),
  };
  if (kind === 'expression') return respell(source, options);
  return source
    .replace(/\{\{([^{}]*?)(?:\}(?!\})|$)/g, (whole, code: string) =>
      code.trim() === '' ? whole : `{{ ${code.trim()} }}`,
    )
    .replace(/\{\{\s*(.*?)\s*\}\}/g, (whole, code: string) =>
      code === '' || site.readsVariables(code)
        ? whole
        : `{{ ${respell(code, { ...options, target: undefined })} }}`,
    );
}

/** Mends a field's text until nothing is wrong that an edit can mend. Undefined if it would still be refused. */
export function mended(original: Site, source: string, isSecondReading = false): string | undefined {
  let site = withSource(original, source);
  let accepted: string | undefined;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const text = site.field.source;
    if (!isRefused(site)) accepted = text;
    else if (text.length > LONGEST_MENDED) break;
    const edits =
      accepted === text ? findMistakes(site).flatMap(({ fixes }) => fixes.find(isEdit) ?? []) : undefined;
    const next = edits ? edited(text, edits) : respelled(site, isSecondReading);
    if (next === text) break;
    site = withSource(original, next);
  }
  return accepted;
}

/** A name made of what was typed where a name belongs. */
function namesFor(site: Site): string[] {
  const typed = site.field.source
    .trim()
    .replace(/^(let|var|const|set|int|dim)\s+|\s*[:=;]+$/gi, '')
    .replace(/^\{\{(.*)\}\}$|^["'“](.*)["'”]$/s, '$1$2')
    .trim();
  const plain = isIdentifier(typed)
    ? typed
    : camelCase(
        typed
          .replace(/^(\d+\p{L}*)\s+(.+)/u, '$2 $1')
          .replace(/^(\d+)(\p{L}.*)/u, (whole, digits: string, rest: string) =>
            /^(st|nd|rd|th)$/.test(rest) ? `the ${whole}` : rest + digits,
          ),
      );
  const name = nameError(plain) ? camelCase(`my ${plain}`) : plain;
  return plain === '' || nameError(name) ? [] : [name];
}

/** What to write in place of a field's text that the checker refuses, the likeliest first. */
export function textsForRefused(site: Site): string[] {
  const { source, kind, use } = site.field;
  if (kind === 'flow')
    return [suggest(source, site.facts.project.flows.keys()).suggestion].filter((name) => name !== undefined);
  if (source.trim() === '' || source.length > LONGEST_MENDED) return [];
  if (kind === 'name' || kind === 'target') return site.field.error ? namesFor(site) : [];
  const readings = [mended(site, source), mended(site, source, true)];
  const isProse =
    kind === 'expression' &&
    use !== 'condition' &&
    use !== 'number' &&
    /\p{L}/u.test(source) &&
    !/["“”\\[\]]|^\s*=|[*/<>=&|^%]\s*$/.test(source);
  const usesVariables = (text: string | undefined): boolean =>
    (text !== undefined && !/^[\p{L}\s]*"[^"]*"/u.test(text)) || /^"[^"]*"$/.test(text ?? '');
  const asProse = isProse
    ? (textAsExpression(source.trim(), site) ??
      (site.field.error ? JSON.stringify(source.trim()) : undefined))
    : undefined;
  // Words that could be read only by putting some of them in quotes are most likely all one text.
  const ordered =
    usesVariables(readings[0]) || asProse === undefined
      ? [...readings, /[+*/<>=(]/.test(source) && !source.includes('{{') ? undefined : asProse]
      : [asProse];
  return [...new Set(ordered.filter((text) => text !== undefined))].filter((text) => text !== source);
}
