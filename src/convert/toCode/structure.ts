import { caseGroup, CYCLE, OWN, TRY, type Level, type Regions } from './Regions.ts';
import type { Line, Statement } from './Statement.ts';
import type { CatchClause, CfgVertex, CfgEdge } from './CfgVertex.ts';
import { variableTarget } from './buildCfg.ts';

const withOrigin = (lines: Line[], { origin }: CfgVertex): Line[] =>
  lines.map((line, index) => (index === 0 ? { ...line, ...origin } : line));

/** Nests a function's vertices as statements. Every list of them ends in a jump; `simplify` drops the needless ones. */
export function structure(entry: CfgVertex, regions: Regions, catchClause: CatchClause): Statement[] {
  const label = (kind: string, vertex: CfgVertex): string => `${kind}${regions.rank.get(vertex)}`;

  /** `begin` adds statements to a list, and gives the vertex whose code comes next in that same list. */
  function list(begin: (out: Statement[]) => CfgVertex | undefined): Statement[] {
    const out: Statement[] = [];
    for (let vertex = begin(out); vertex;) vertex = place(vertex, CYCLE, out);
    return out;
  }

  function go(
    from: CfgVertex,
    { to, isNextRound, origin }: CfgEdge,
    out: Statement[],
  ): CfgVertex | undefined {
    if (!to) out.push({ kind: 'return', label: '', ...origin });
    else if (isNextRound) out.push({ kind: 'continue', label: label('loop', to) });
    else if (regions.rank.get(to)! <= regions.rank.get(from)!)
      out.push({ kind: 'continue', label: label('cycle', to) });
    else if (regions.followers.has(to)) out.push({ kind: 'break', label: label('block', to) });
    else return to;
    return undefined;
  }

  function place(vertex: CfgVertex, level: Level, out: Statement[]): CfgVertex | undefined {
    const following = regions.following(vertex, level);
    if (following.length === 0) return surround(vertex, level, out);
    let body = list((inner) => surround(vertex, level, inner));
    for (const next of following.slice(0, -1))
      body = [{ kind: 'block', label: label('block', next), body }, ...list(() => next)];
    out.push({ kind: 'block', label: label('block', following.at(-1)!), body });
    return following.at(-1);
  }

  function surround(vertex: CfgVertex, level: Level, out: Statement[]): CfgVertex | undefined {
    if (level === OWN) return act(vertex, out);
    const inner = level === CYCLE ? TRY : OWN;
    if ((level === CYCLE ? regions.cycles : regions.tries).get(vertex)?.head !== vertex)
      return place(vertex, inner, out);
    const body = list((statements) => place(vertex, inner, statements));
    if (level === CYCLE)
      out.push({ kind: 'loop', label: label('cycle', vertex), header: { kind: 'forever' }, body });
    else
      out.push({
        kind: 'try',
        body,
        thrown: catchClause.thrown,
        handler: [...catchClause.lines(), ...list((statements) => go(vertex, vertex.handler!, statements))],
      });
    return undefined;
  }

  function act(vertex: CfgVertex, out: Statement[]): CfgVertex | undefined {
    const { action, origin } = vertex;
    const branch = (edge: CfgEdge): Statement[] => list((inner) => go(vertex, edge, inner));
    if (action.kind === 'do') {
      out.push(...withOrigin(action.lines, vertex));
      return action.next && go(vertex, action.next, out);
    }
    if (action.kind === 'loop') {
      out.push(...action.before, {
        kind: 'loop',
        ...origin,
        label: label('loop', vertex),
        header: action.header,
        body: [...action.first, ...branch(action.body)],
      });
      return go(vertex, action.done, out);
    }
    if (action.kind === 'if')
      out.push({ kind: 'if', ...origin, test: action.test, yes: branch(action.yes), no: branch(action.no) });
    else {
      const groups = new Map<CfgEdge, (typeof action.cases)[number]['value'][]>();
      for (const { value, edge } of action.cases)
        groups.set(caseGroup(vertex, edge), [...(groups.get(caseGroup(vertex, edge)) ?? []), value]);
      const cases = [...groups].map(([edge, values]) => ({ values, body: branch(edge) }));
      out.push({ kind: 'switch', ...origin, label: label('switch', vertex), value: action.value, cases });
    }
    return undefined;
  }

  return list(() => entry);
}

/** For control flow that cannot be nested: a `switch` inside a loop, with a case for each vertex. */
export function stateLoop(vertices: CfgVertex[], state: string, catchClause: CatchClause): Statement[] {
  const numbers = new Map(vertices.map((vertex, number) => [vertex, number]));
  const setState = (number: number): Line => ({
    kind: 'line',
    target: variableTarget(state),
    value: { code: String(number), reads: [] },
  });
  const go = ({ to, origin }: CfgEdge): Statement[] =>
    to
      ? [setState(numbers.get(to)!), { kind: 'continue', label: 'states' }]
      : [{ kind: 'return', label: '', ...origin }];
  const act = (vertex: CfgVertex): Statement[] => {
    const { action, origin } = vertex;
    if (action.kind === 'do')
      return [...withOrigin(action.lines, vertex), ...(action.next ? go(action.next) : [])];
    if (action.kind === 'if')
      return [{ kind: 'if', ...origin, test: action.test, yes: go(action.yes), no: go(action.no) }];
    if (action.kind === 'loop') throw new Error('A state loop takes its loops taken apart.');
    const cases = action.cases.map(({ value, edge }) => ({ values: [value], body: go(edge) }));
    return [{ kind: 'switch', ...origin, label: `switch${numbers.get(vertex)}`, value: action.value, cases }];
  };
  const cases = vertices.map((vertex, number) => ({
    values: [{ code: String(number), reads: [] }],
    body: vertex.handler
      ? [
          {
            kind: 'try' as const,
            body: act(vertex),
            thrown: catchClause.thrown,
            handler: [...catchClause.lines(), ...go(vertex.handler)],
          },
        ]
      : act(vertex),
  }));
  const body: Statement[] = [
    { kind: 'switch', label: 'state', value: { code: state, reads: [state] }, cases },
  ];
  return [setState(0), { kind: 'loop', label: 'states', header: { kind: 'forever' }, body }];
}
