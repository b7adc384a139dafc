import { tokenizer, tokTypes, type AnyNode, type Identifier } from 'acorn';
import { isEverydayName } from '../../expression/builtins/everyday/descriptions.ts';
import { defaultRegion, type Region } from '../../expression/Region.ts';
import { everydayDeclarations, regionFunctions } from '../toCode/everydayCode.ts';
import { Bindings, isInside } from './Bindings.ts';
import { parseSource, type Source } from './Source.ts';

export interface SourceWithEveryday extends Source {
  /** The everyday functions whose declarations were taken out. */
  everyday: Set<string>;
  region: Partial<Region>;
}

/** The exporter adds a number to a name that a user's flow has taken. */
const stemOf = (name: string): string => name.replace(/\d+$/, '');

/** A declaration's tokens, without what a formatter may change, and without the wording of its errors. */
function normalise(source: string): string {
  const spelled = [...tokenizer(source, { ecmaVersion: 2023 })].map(({ type, start, end, ...rest }) => {
    const text = source.slice(start, end);
    if (type !== tokTypes.string || !('value' in rest)) return type === tokTypes.name ? stemOf(text) : text;
    return String(rest.value).includes('{name}') ? 'message' : JSON.stringify(rest.value);
  });
  return spelled
    .filter((token) => !/^[;,()]$/.test(token))
    .join(' ')
    .replaceAll('globalThis . ', '');
}

function declaredBy(statement: AnyNode): Identifier | undefined {
  if (statement.type === 'FunctionDeclaration') return statement.id ?? undefined;
  const [only, other] = statement.type === 'VariableDeclaration' ? statement.declarations : [];
  return only?.id.type === 'Identifier' && !other ? only.id : undefined;
}

/** The text that a function such as `projectLocale` returns, if it does nothing else. */
function returnedText(statement: AnyNode): string | undefined {
  const [first] = statement.type === 'FunctionDeclaration' ? statement.body.body : [];
  const value = first?.type === 'ReturnStatement' ? first.argument : undefined;
  return value?.type === 'Literal' && typeof value.value === 'string' ? value.value : undefined;
}

/**
 * Parses a program without the everyday functions that an export has put into it, so that their names mean the
 * built-in ones again. A function that differs from ours, or calls one that does, stays the program's own.
 */
export function withoutEverydayCode(text: string): SourceWithEveryday {
  const source = parseSource(text);
  const known = everydayDeclarations(defaultRegion);
  const ours = new Map<AnyNode, Identifier>();
  for (const statement of source.program.body) {
    const id = declaredBy(statement);
    const stem = id && stemOf(id.name);
    if (!stem || !known.has(stem) || (isEverydayName(stem) && stem !== id.name)) continue;
    const isSame = regionFunctions.has(stem)
      ? returnedText(statement) !== undefined
      : normalise(text.slice(statement.start, statement.end)) ===
        normalise(known.get(stem)!.replace(/«.*?»/gs, ''));
    if (isSame) ours.set(statement, id);
  }
  if (ours.size > 0) dropEntangled(ours, source);
  if (ours.size === 0) return { ...source, everyday: new Set(), region: {} };

  const region: Partial<Region> = {};
  let rest = text;
  for (const [statement, { name }] of ours) {
    const key = regionFunctions.get(stemOf(name));
    if (key && returnedText(statement) !== defaultRegion[key]) region[key] = returnedText(statement);
    const comment = /\/\*\*(?:(?!\*\/).)*\*\/\s*$/.exec(
      text.slice(Math.max(0, statement.start - 200), statement.start),
    );
    const start = statement.start - (comment?.[0].length ?? 0);
    // Blanks keep every line and offset where it was.
    rest =
      rest.slice(0, start) + rest.slice(start, statement.end).replace(/./g, ' ') + rest.slice(statement.end);
  }
  const everyday = new Set([...ours.values()].map(({ name }) => name).filter(isEverydayName));
  return { ...parseSource(rest), everyday, region };
}

/** Drops the declarations that use the program's own code, or that it uses as more than an everyday function. */
function dropEntangled(ours: Map<AnyNode, Identifier>, source: Source): void {
  const bindings = new Bindings(source);
  const statements = [...ours.keys()];
  const links = bindings.all
    .filter(({ scope }) => scope === source.program)
    .flatMap(({ name, at: declared, uses }) => {
      const owner = statements.find((statement) => isInside(declared, statement));
      return uses.map(({ at, isWrite }) => ({
        owner,
        user: statements.find((statement) => isInside(at, statement)),
        isPlainUse: isEverydayName(name) && !isWrite && !source.parents.get(at)!.type.startsWith('Export'),
      }));
    });
  for (let count = -1; count !== ours.size;) {
    count = ours.size;
    for (const { owner, user, isPlainUse } of links) {
      if (user && !(owner && ours.has(owner))) ours.delete(user);
      if (owner && !(user && ours.has(user)) && !isPlainUse) ours.delete(owner);
    }
  }
}
