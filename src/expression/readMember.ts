import { SteplineError } from '../errors/SteplineError.ts';
import { memberOf } from './builtins/table.ts';
import type { Key } from './members.ts';
import { kindOf, type PlainObject } from './values.ts';

/** Reads an own property, or one from the table of built-ins. Nothing else that is inherited can be reached. */
export function readMember(owner: unknown, key: Key): unknown {
  if (typeof owner === 'object' && owner !== null && Object.hasOwn(owner, key)) {
    return (owner as PlainObject)[key];
  }
  return readOther(owner, String(key));
}

function readOther(owner: unknown, name: string): unknown {
  const kind = kindOf(owner);
  if (owner === null || owner === undefined) throw new SteplineError('member-of-nothing', { name, kind });
  if (typeof owner === 'function') throw new SteplineError('member-unavailable', { name, kind });
  const boxed = Object(owner) as PlainObject;
  if (Object.hasOwn(boxed, name)) return boxed[name];
  // Only a name that JavaScript would not find either reads as `undefined`. An unlisted inherited member throws.
  if (!(name in boxed)) return undefined;
  const member = memberOf(owner, name);
  if (member?.read) return member.read(owner);
  throw new SteplineError(member ? 'method-not-called' : 'member-unavailable', { name, kind });
}
