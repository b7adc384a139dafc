import { bits } from '../../../analysis/types/Type.ts';

type Plain = 'number' | 'string' | 'boolean' | 'bigint' | 'Date' | 'RegExp';

/**
 * The type that `tsc` gives to a piece of exported code. `opaque` is one that we do not follow, so nothing may be
 * done with it without a cast. `missing` holds the bits of `null` and `undefined`, which are all that `nothing` has.
 */
export type StaticType = { missing: number } & (
  | { kind: Plain | 'any' | 'opaque' | 'nothing' | 'void' }
  | { kind: 'list' | 'record'; item: StaticType }
  | { kind: 'object'; keys: Map<string, StaticType> }
  | { kind: 'union'; members: Plain[] }
);

export const plain = (kind: Plain | 'any' | 'opaque' | 'nothing' | 'void'): StaticType => ({
  kind,
  missing: 0,
});
export const ANY = plain('any');
export const OPAQUE = plain('opaque');
export const NUMBER = plain('number');
export const STRING = plain('string');
export const BOOLEAN = plain('boolean');

export const unionOf = (...members: Plain[]): StaticType => ({ kind: 'union', members, missing: 0 });
export const recordOf = (item: StaticType): StaticType => ({ kind: 'record', item, missing: 0 });
export const listOf = (item: StaticType): StaticType =>
  isFollowed(item) ? { kind: 'list', item, missing: 0 } : OPAQUE;

export const isFollowed = ({ kind }: StaticType): boolean => !['opaque', 'nothing', 'void'].includes(kind);

export const present = (type: StaticType): StaticType => (type.missing ? { ...type, missing: 0 } : type);

export const orMissing = (type: StaticType, missing: number): StaticType =>
  type.kind === 'any' ? type : { ...type, missing: type.missing | missing };

export const isSame = (a: StaticType, b: StaticType): boolean =>
  a.kind !== 'opaque' && a.kind === b.kind && spell(a) === spell(b);

/** The type of a value that is one or the other. */
export function either(a: StaticType, b: StaticType): StaticType {
  if (a.kind === 'any' || b.kind === 'any') return ANY;
  if (a.kind === 'nothing') return orMissing(b, a.missing);
  return b.kind === 'nothing' || isSame(present(a), present(b)) ? orMissing(a, b.missing) : OPAQUE;
}

/** What is read under a key, or under a number with no `name`. Undefined if `tsc` would refuse it. */
export function memberOf(owner: StaticType, name: string | undefined): StaticType | undefined {
  if (owner.kind === 'any') return ANY;
  if (name !== undefined && name in Object.prototype) return undefined;
  if (owner.kind === 'record') return owner.item;
  if (owner.kind === 'object') return name === undefined ? undefined : owner.keys.get(name);
  if (owner.kind !== 'list' && owner.kind !== 'string') return undefined;
  if (name === 'length') return NUMBER;
  if (name !== undefined && !/^(0|[1-9]\d{0,8})$/.test(name)) return undefined;
  return owner.kind === 'list' ? owner.item : STRING;
}

/** `isStored` is for a value that is no literal, and so may have more keys than are wanted. */
export function isAssignable(given: StaticType, wanted: StaticType, isStored = false): boolean {
  if (given.kind === 'any' || wanted.kind === 'any') return true;
  if (given.kind === 'opaque' || (given.missing & ~wanted.missing) !== 0) return false;
  if (given.kind === 'nothing') return true;
  const fits = (part: StaticType, into: StaticType): boolean => isAssignable(part, into, isStored);
  switch (wanted.kind) {
    case 'list':
    case 'record':
      if (given.kind === 'object' && wanted.kind === 'record')
        return [...given.keys.values()].every((value) => fits(value, wanted.item));
      return given.kind === wanted.kind && fits(given.item, wanted.item);
    case 'union':
      return (given.kind === 'union' ? given.members : [given.kind]).every((kind) =>
        wanted.members.some((member) => member === kind),
      );
    case 'object': {
      if (given.kind !== 'object') return false;
      const shared = [...given.keys.keys()].filter((key) => wanted.keys.has(key)).length;
      return (
        (shared === given.keys.size || (isStored && shared > 0)) &&
        [...wanted.keys].every(([key, value]) =>
          given.keys.has(key) ? fits(given.keys.get(key)!, value) : value.missing & bits.undefined,
        )
      );
    }
    default:
      return given.kind === wanted.kind;
  }
}

export const spellKey = (key: string): string => (/^[A-Za-z_$][\w$]*$/.test(key) ? key : JSON.stringify(key));

function alternativesOf(type: StaticType): string[] {
  switch (type.kind) {
    case 'nothing':
      return [];
    case 'opaque':
      return ['any'];
    case 'union':
      return type.members;
    case 'list': {
      const isUnion = type.item.kind === 'union' || type.item.missing !== 0;
      return [isUnion ? `(${spell(type.item)})[]` : `${spell(type.item)}[]`];
    }
    case 'record':
      return [`Record<string, ${spell(type.item)}>`];
    case 'object': {
      const keys = [...type.keys].map(([key, value]) =>
        value.missing & bits.undefined && value.kind !== 'nothing'
          ? `${spellKey(key)}?: ${spell({ ...value, missing: value.missing & bits.null })}`
          : `${spellKey(key)}: ${spell(value)}`,
      );
      return [keys.length === 0 ? '{}' : `{ ${keys.join('; ')} }`];
    }
    default:
      return [type.kind];
  }
}

export function spell(type: StaticType): string {
  const missing = (['null', 'undefined'] as const).filter((name) => type.missing & bits[name]);
  return [...alternativesOf(type), ...missing].join(' | ');
}
