import {
  listsOf,
  negation,
  neverFallsThrough,
  someStatement,
  type Jump,
  type Label,
  type Statement,
} from './Statement.ts';

const keyOf = ({ kind, label }: Pick<Jump, 'kind' | 'label'>): string => `${kind} ${label}`;
const isJump = (statement: Statement | undefined): statement is Jump =>
  statement !== undefined && ['break', 'continue', 'return'].includes(statement.kind);
const sizeOf = (list: Statement[]): number =>
  list.reduce(
    (sum, statement) => sum + 1 + listsOf(statement).reduce((inner, one) => inner + sizeOf(one), 0),
    0,
  );
const jumpsTo = (list: Statement[], kind: Jump['kind'], label: Label): boolean =>
  someStatement(list, (one) => one.kind === kind && one.label === label);

/**
 * Removes redundant jumps, and rewrites the rest as guard clauses and loop conditions. `falls` are the jumps equivalent
 * to falling through the end of this list, and `exits` those equivalent to breaking out of an enclosing loop.
 */
export function simplify(
  list: Statement[],
  falls = [keyOf({ kind: 'return', label: '' })],
  exits = new Map<string, Label>(),
): Statement[] {
  const reversed: Statement[] = [];
  let after = falls;
  for (const statement of list.toReversed()) {
    if (isJump(statement)) {
      const key = keyOf(statement);
      const loop = statement.kind === 'return' ? undefined : exits.get(key);
      if (after.includes(key) && !statement.comments?.length) continue;
      reversed.push(loop === undefined ? statement : { ...statement, kind: 'break', label: loop });
      after = [key];
    } else {
      for (const part of reshape(statement, after, exits).toReversed()) reversed.push(part);
      after = [];
    }
  }
  return reversed.reverse();
}

function reshape(statement: Statement, falls: string[], exits: Map<string, Label>): Statement[] {
  const inner = (list: Statement[], more: string[] = []): Statement[] =>
    simplify(list, [...falls, ...more], exits);
  switch (statement.kind) {
    case 'block': {
      const body = inner(statement.body, [keyOf({ kind: 'break', label: statement.label })]);
      return jumpsTo(body, 'break', statement.label) ? [{ ...statement, body }] : body;
    }
    case 'loop': {
      const { label } = statement;
      const leaving = new Map([...exits, ...falls.map((key) => [key, label] as const)]);
      return [
        withTestInHeader({
          ...statement,
          body: simplify(statement.body, [keyOf({ kind: 'continue', label })], leaving),
        }),
      ];
    }
    case 'if':
      return asGuard({ ...statement, yes: inner(statement.yes), no: inner(statement.no) });
    case 'switch': {
      const leaving = new Map([...exits, ...falls.map((key) => [key, statement.label] as const)]);
      return [
        {
          ...statement,
          cases: statement.cases.map(({ values, body }) => ({
            values,
            body: simplify(body, falls, leaving),
          })),
        },
      ];
    }
    case 'try':
      return [{ ...statement, body: inner(statement.body), handler: inner(statement.handler) }];
    default:
      return [statement];
  }
}

/** A branch that never falls through needs no `else` after it. */
function asGuard(statement: Statement & { kind: 'if' }): Statement[] {
  const { yes, no, test } = statement;
  const swapped = { ...statement, test: negation(test), yes: no, no: yes };
  const prefersNo =
    neverFallsThrough(no) && (!neverFallsThrough(yes) || (sizeOf(no) <= 2 && sizeOf(yes) > 3));
  const chosen = (yes.length === 0 && no.length > 0) || prefersNo ? swapped : statement;
  return neverFallsThrough(chosen.yes) ? [{ ...chosen, no: [] }, ...chosen.no] : [chosen];
}

/** `while (true)` that begins or ends with a test for leaving becomes `while` or `do … while`. */
function withTestInHeader(loop: Statement & { kind: 'loop' }): Statement {
  const { header, body, label } = loop;
  const isBreakTest = (one: Statement | undefined): one is Statement & { kind: 'if' } =>
    one?.kind === 'if' &&
    one.no.length === 0 &&
    one.yes.length === 1 &&
    one.yes[0]!.kind === 'break' &&
    one.yes[0]!.label === label;
  const [first, last] = [body[0], body.at(-1)];
  if (header.kind !== 'forever') return loop;
  if (isBreakTest(first))
    return {
      ...loop,
      node: first.node,
      comments: first.comments,
      header: { kind: 'while', test: negation(first.test) },
      body: body.slice(1),
    };
  if (!isBreakTest(last) || jumpsTo(body, 'continue', label)) return loop;
  return {
    ...loop,
    node: last.node,
    comments: last.comments,
    header: { kind: 'doWhile', test: negation(last.test) },
    body: body.slice(0, -1),
  };
}
