// Why an odd value arose in a part of an expression, when none of the part's operands passed it on.
import type { AnyNode, MemberExpression } from 'acorn';
import { phrase, type Phrase, type PhraseId } from '../../../errors/Phrase.ts';
import { suggest } from '../../../errors/suggest.ts';
import { staticKey } from '../../../expression/analyse.ts';
import { factOf, factsOf, quote, see, type Seen } from '../../../expression/explain/facts.ts';
import { isList, isPlainObject } from '../../../expression/values.ts';
import { oddWord } from './oddness.ts';
import type { Evaluated, Origin, Site } from './Origin.ts';

type Words = ReturnType<Origin['explain']>;

const partAt = ({ field, tree }: Site): string => (field && tree ? quote(field.source, tree) : '');
const seen = ({ field }: Site, { tree, value }: Evaluated): Seen => see(field?.source ?? '', tree, value);

/** For a value that came from outside the flow, or in some way that is not followed. */
export function foundAt(site: Site, value: unknown): Origin {
  const explain = (): Words => ({
    explanation: phrase('origin.here', { fact: factOf({ part: partAt(site), value }) }),
  });
  return { site, word: oddWord(value)!, explain, isUnexplained: true };
}

/** Like `foundAt`, for an item of the part's value. */
export function foundInside(site: Site, value: unknown): Origin {
  const word = oddWord(value)!;
  return {
    site,
    word,
    explain: () => ({ explanation: phrase('origin.inside', { part: partAt(site), word }) }),
  };
}

export function writtenAt(site: Site, word: string): Origin {
  const explain = (): Words => ({ explanation: phrase('origin.written', { part: partAt(site) }) });
  return { site, word, explain, isWritten: true };
}

export function noResultAt(site: Site): Origin {
  return {
    site,
    word: 'undefined',
    explain: () => ({ explanation: phrase('origin.noResult', { name: site.flow }) }),
  };
}

export function objectAsTextAt(site: Site, word: string, object: Evaluated): Origin {
  const explain = (): Words => ({
    explanation: phrase('origin.objectAsText', { part: partAt(site), fact: factOf(seen(site, object)) }),
  });
  return { site, word, explain };
}

export function keyOf({ computed, property }: MemberExpression, operands: Evaluated[]): unknown {
  return staticKey(computed, property) ?? operands.find(({ tree }) => tree === property)?.value;
}

/** For a key or an index that `owner` does not have. */
export function missingKeyAt(site: Site, owner: Evaluated, key: unknown, cause?: Origin): Origin {
  const { value } = owner;
  // The list may grow before this is put into words.
  const length =
    typeof key === 'number' && (isList(value) || typeof value === 'string') ? value.length : undefined;
  const explain = (): Words => {
    const { part } = seen(site, owner);
    const name = Object(key) === key ? '…' : String(key).slice(0, 80);
    const noKey =
      value === undefined || value === null ? factOf({ part, value }) : phrase('fact.noKey', { part, name });
    const fact = length === undefined ? noKey : phrase('fact.length', { part, length });
    const keys = isPlainObject(value)
      ? Object.keys(value)
      : isList(value) || typeof value === 'string'
        ? ['length']
        : [];
    const { suggestion } = suggest(name, keys);
    const fromZero =
      length !== undefined && length > 0 && key === length ? phrase('advice.fromZero') : undefined;
    return {
      explanation: phrase('origin.noValue', { part: partAt(site), fact }),
      advice: suggestion === undefined ? fromZero : phrase('advice.didYouMean', { name: suggestion }),
    };
  };
  return { site, word: 'undefined', explain, cause };
}

/** Whether arithmetic makes NaN of it. Converting an object could run the flow's own code, so that is not tried. */
function isNoNumber({ value }: Evaluated): boolean {
  if (value instanceof Date) return Number.isNaN(value.getTime());
  if (isList(value)) return value.length > 1;
  return Object(value) === value || (typeof value !== 'bigint' && Number.isNaN(Number(value)));
}

const isWrittenOut = ({ tree }: Evaluated): boolean =>
  tree.type === 'Literal' || tree.type === 'ArrowFunctionExpression';
const isDivision = (tree: AnyNode | undefined): boolean =>
  tree?.type === 'BinaryExpression' && (tree.operator === '/' || tree.operator === '%');
const countsAsZero = (value: unknown): boolean =>
  value === 0 || value === null || value === '' || value === false;

/** For what an operator or a built-in gave. */
export function workedOutAt(site: Site, value: unknown, operands: Evaluated[]): Origin {
  const word = oddWord(value)!;
  const because = (id: PhraseId, culprits: Evaluated[]): Origin => {
    // An empty list may be filled before this is put into words.
    const then = culprits
      .slice(0, 2)
      .map((one) => (isList(one.value) ? { ...one, value: one.value.slice(0, 20) } : one));
    const explain = (): Words => {
      const fact: Phrase = factsOf(then.map((one) => seen(site, one)))!;
      return { explanation: phrase(id, { part: partAt(site), fact }) };
    };
    return { site, word, explain, cause: culprits.find(({ origin }) => origin)?.origin };
  };

  if (value === undefined) {
    if (site.tree?.type !== 'CallExpression') return foundAt(site, value);
    const explain = (): Words => ({ explanation: phrase('origin.gaveNothing', { part: partAt(site) }) });
    return { site, word, explain, cause: operands.find((one) => one.value === undefined)?.origin };
  }
  const odd = operands.filter((one) => oddWord(one.value) !== undefined);
  const unusable =
    word === 'NaN'
      ? operands.filter((one) => isNoNumber(one) && one.tree.type !== 'ArrowFunctionExpression')
      : [];
  const divisor = isDivision(site.tree) ? operands[1] : undefined;
  if (divisor && countsAsZero(divisor.value) && unusable.length === 0)
    return because('origin.dividesByZero', [divisor]);
  const named = operands.filter((one) => !isWrittenOut(one));
  const culprits = [odd, unusable, named, operands].find(({ length }) => length > 0);
  if (!culprits) return foundAt(site, value);
  return because(
    word === 'NaN' ? 'origin.noNumber' : word === 'Invalid Date' ? 'origin.noDate' : 'origin.infinite',
    culprits,
  );
}
