import { SteplineError } from '../../errors/SteplineError.ts';
import type { NodeCode } from '../../nodes/code.ts';
import { edgeFrom, type Graph, type GraphNode } from '../../project/Graph.ts';
import type { Action, CfgEdge, CfgVertex } from './CfgVertex.ts';
import type { NodeWriter } from './NodeWriter.ts';
import type { Condition, Fragment, Line, Origin, Target } from './Statement.ts';
import { NUMBER } from './types/StaticType.ts';

export interface CfgOptions {
  graph: Graph;
  writerFor: (node: GraphNode) => NodeWriter;
  originOf: (node: GraphNode) => Origin;
  /** Names a new temporary variable. */
  temporary: (stem: string) => string;
  /** Assignments of the input defaults that could not be written as parameter defaults. */
  prologue: Line[];
  /** Whether loops may be written as JavaScript loops. If not, they are lowered to tests and jumps. */
  keepsLoops: boolean;
}

function codeOf(node: GraphNode, graph: Graph): NodeCode {
  const code = node.read.definition?.code?.(node.read.data);
  if (code) return code;
  throw new SteplineError('export-unsupported', { type: node.node.type }).at({
    flow: graph.flow.name,
    node: node.node.id,
  });
}

export const variableTarget = (name: string): Target => ({
  code: name,
  reads: [],
  writes: [name],
  canDeclare: true,
});
const fragment = (code: string, ...reads: string[]): Fragment => ({ code, reads });
const test = (code: string, ...reads: string[]): Condition => ({ code, negated: `!(${code})`, reads });

/** One `try` can enclose a whole loop only if every node of its body has the same handler as the loop itself. */
function hasOneHandler(loop: GraphNode, graph: Graph): boolean {
  const handler = edgeFrom(loop, 'error');
  const round = new Set(
    loop.incoming.filter((flowEdge) => graph.isNextRound(flowEdge)).map(({ from }) => from),
  );
  round.delete(loop);
  for (const node of round)
    for (const flowEdge of node.incoming)
      if (flowEdge.from !== loop && graph.isReachable(flowEdge)) round.add(flowEdge.from);
  const isAlike = (node: GraphNode): boolean => {
    const own = edgeFrom(node, 'error');
    return (
      own?.to === handler?.to &&
      !graph.isNextRound(own!) &&
      node.incoming.every(({ exit }) => exit !== 'error')
    );
  };
  return !handler || (!graph.isNextRound(handler) && [...round].every(isAlike));
}

/** Builds a flow's control-flow graph. The first vertex is its entry. */
export function buildCfg(options: CfgOptions): CfgVertex[] {
  const { graph, temporary } = options;
  const nodes = [
    graph.start!,
    ...graph.nodes.filter((node) => node !== graph.start && graph.isReachable(node)),
  ];
  const blank = (node: GraphNode): CfgVertex => ({
    origin: { node: node.node.id },
    action: { kind: 'do', lines: [] },
  });
  const entries = new Map(nodes.map((node) => [node, { ...blank(node), origin: options.originOf(node) }]));
  const isBareEnd = (node: GraphNode): boolean => {
    const code = codeOf(node, graph);
    return code.kind === 'return' && !options.writerFor(node).field(code.value);
  };
  const isLowered = (node: GraphNode): boolean => !options.keepsLoops || !hasOneHandler(node, graph);
  /** For each loop that is lowered to tests and jumps: the vertex at which its next round begins. */
  const rounds = new Map(
    nodes.flatMap((node): [GraphNode, CfgVertex][] => {
      const { kind } = codeOf(node, graph);
      if (!['while', 'count', 'each'].includes(kind) || !isLowered(node)) return [];
      return [[node, kind === 'while' ? entries.get(node)! : blank(node)]];
    }),
  );

  return nodes
    .filter((node) => !isBareEnd(node))
    .flatMap((node) => {
      const [vertex, writer, code, round] = [
        entries.get(node)!,
        options.writerFor(node),
        codeOf(node, graph),
        rounds.get(node),
      ];
      const all = [vertex];
      const edge = (exit: string): CfgEdge => {
        const flowEdge = edgeFrom(node, exit);
        if (!flowEdge || isBareEnd(flowEdge.to)) return { origin: flowEdge && options.originOf(flowEdge.to) };
        const isNextRound = graph.isNextRound(flowEdge);
        return isNextRound && rounds.has(flowEdge.to)
          ? { to: rounds.get(flowEdge.to) }
          : { to: entries.get(flowEdge.to), isNextRound };
      };
      const line = (target: Target | undefined, value: Fragment, leaves?: boolean): Line => ({
        kind: 'line',
        node: node.node.id,
        target,
        value,
        leaves,
      });
      const then = (action: Action, into = blank(node)): CfgEdge => {
        all.push(Object.assign(into, { action }));
        return { to: into };
      };
      const doing = (lines: Line[], next?: CfgEdge): Action => ({ kind: 'do', lines, next });

      function actionOf(): Action {
        switch (code.kind) {
          case 'nothing':
            return doing(options.prologue, edge('next'));
          case 'assign':
            return doing(
              [line(writer.target(code.target, code.value), writer.assigned(code.target, code.value))],
              edge('next'),
            );
          case 'step':
            return doing(
              [
                line(
                  writer.target(code.target),
                  writer.fragmentOfAllFields(writer.stored(code.target, code.write(writer))),
                ),
              ],
              edge('next'),
            );
          case 'return':
            return doing([
              line(undefined, writer.fragmentOfAllFields(`return ${writer.returned(code.value)}`), true),
            ]);
          case 'throw':
            return doing([line(undefined, writer.fragmentOfAllFields(`throw ${code.write(writer)}`), true)]);
          case 'if':
            return { kind: 'if', test: writer.test(code.condition), yes: edge('true'), no: edge('false') };
          case 'switch': {
            const cases = code.cases.map(({ exit, value }) => ({
              value: writer.fragment(value),
              edge: edge(exit),
            }));
            return {
              kind: 'switch',
              value: writer.compared(
                code.value,
                code.cases.map(({ value }) => value),
              ),
              cases: [...cases, { value: undefined, edge: edge('default') }],
            };
          }
          case 'while': {
            const [condition, body, done] = [writer.test(code.condition), edge('body'), edge('done')];
            return round
              ? { kind: 'if', test: condition, yes: body, no: done }
              : {
                  kind: 'loop',
                  header: { kind: 'while', test: condition },
                  before: [],
                  first: [],
                  body,
                  done,
                };
          }
          case 'count': {
            const [variable, from, to, step] = [
              writer.target(code.variable)!,
              writer.fragment(code.from, NUMBER),
              writer.bound(code.to),
              writer.bound(code.step),
            ];
            if (!round)
              return {
                kind: 'loop',
                header: { kind: 'count', variable, from, to, step },
                before: [],
                first: [],
                body: edge('body'),
                done: edge('done'),
              };
            const [at, last, stride] = [temporary('round'), temporary('last'), temporary('stride')];
            const yes = then(doing([line(variable, fragment(at, at))], edge('body')));
            const check = then({
              kind: 'if',
              test: test(`${stride} > 0 ? ${at} <= ${last} : ${at} >= ${last}`, at, last, stride),
              yes,
              no: edge('done'),
            });
            then(doing([line(variableTarget(at), fragment(`${at} + ${stride}`, at, stride))], check), round);
            return doing(
              [
                line(variableTarget(at), from),
                line(variableTarget(last), to),
                line(variableTarget(stride), step),
              ],
              check,
            );
          }
          case 'each': {
            const [variable, list, index] = [
              writer.target(code.variable)!,
              writer.iterated(code.variable, code.list),
              writer.target(code.index),
            ];
            const place = index && temporary('position');
            const before = place ? [line(variableTarget(place), fragment('0'))] : [];
            const first = place
              ? [
                  line(index, fragment(place, place)),
                  line(variableTarget(place), fragment(`${place} + 1`, place)),
                ]
              : [];
            if (!round)
              return {
                kind: 'loop',
                header: { kind: 'each', variable, list },
                before,
                first,
                body: edge('body'),
                done: edge('done'),
              };
            const [items, next] = [temporary('items'), temporary('next')];
            const no = then(doing([line(variable, fragment(`${next}.value`, next)), ...first], edge('body')));
            const check = then({
              kind: 'if',
              test: { ...fragment(`${next}.done`, next), negated: `!${next}.done` },
              yes: edge('done'),
              no,
            });
            const advance = then(
              doing(
                [line(variableTarget(next), { ...fragment(`${items}.next()`, items), mutates: true })],
                check,
              ),
              round,
            );
            return doing(
              [
                line(variableTarget(items), { ...list, code: `${writer.helper('iterate')}(${list.code})` }),
                ...before,
              ],
              advance,
            );
          }
        }
      }

      vertex.action = actionOf();
      const canFail = code.kind !== 'nothing' || options.prologue.length > 0;
      if (edgeFrom(node, 'error') && canFail) for (const part of all) part.handler = edge('error');
      return all;
    });
}
