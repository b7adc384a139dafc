import { SteplineError } from '../../errors/SteplineError.ts';
import type { NodeCode } from '../../nodes/code.ts';
import { edgeFrom, type Graph, type GraphNode } from '../../project/Graph.ts';
import type { NodeWriter } from './NodeWriter.ts';
import type { Line, Origin, Piece, Target, Test } from './Statement.ts';
import type { Action, Vertex, Way } from './Vertex.ts';

export interface Surroundings {
  graph: Graph;
  writerFor: (node: GraphNode) => NodeWriter;
  originOf: (node: GraphNode) => Origin;
  /** A fresh variable of the function. */
  temporary: (stem: string) => string;
  /** What Start has to do beyond what its parameters say. */
  opening: Line[];
  /** Whether loops may keep their JavaScript forms. */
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

export const named = (name: string): Target => ({ code: name, reads: [], writes: [name], canDeclare: true });
const piece = (code: string, ...reads: string[]): Piece => ({ code, reads });
const test = (code: string, ...reads: string[]): Test => ({ code, negated: `!(${code})`, reads });

/** One `try` can stand round a whole loop only if all of its round fails to the same place as the loop itself. */
function failsAsOne(loop: GraphNode, graph: Graph): boolean {
  const handler = edgeFrom(loop, 'error');
  const round = new Set(loop.incoming.filter((edge) => graph.isNextRound(edge)).map(({ from }) => from));
  round.delete(loop);
  for (const node of round)
    for (const edge of node.incoming) if (edge.from !== loop && graph.isReachable(edge)) round.add(edge.from);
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

/** A function's control flow. The first vertex is its entry. */
export function verticesOf(around: Surroundings): Vertex[] {
  const { graph, temporary } = around;
  const nodes = [
    graph.start!,
    ...graph.nodes.filter((node) => node !== graph.start && graph.isReachable(node)),
  ];
  const blank = (node: GraphNode): Vertex => ({
    origin: { node: node.node.id },
    action: { kind: 'do', lines: [] },
  });
  const entries = new Map(nodes.map((node) => [node, { ...blank(node), origin: around.originOf(node) }]));
  const isBareEnd = (node: GraphNode): boolean => {
    const code = codeOf(node, graph);
    return code.kind === 'return' && !around.writerFor(node).field(code.value);
  };
  const isTakenApart = (node: GraphNode): boolean => !around.keepsLoops || !failsAsOne(node, graph);
  /** For a loop that is taken apart: where its next round begins. */
  const rounds = new Map(
    nodes.flatMap((node): [GraphNode, Vertex][] => {
      const { kind } = codeOf(node, graph);
      if (!['while', 'count', 'each'].includes(kind) || !isTakenApart(node)) return [];
      return [[node, kind === 'while' ? entries.get(node)! : blank(node)]];
    }),
  );

  return nodes
    .filter((node) => !isBareEnd(node))
    .flatMap((node) => {
      const [vertex, writer, code, round] = [
        entries.get(node)!,
        around.writerFor(node),
        codeOf(node, graph),
        rounds.get(node),
      ];
      const all = [vertex];
      const way = (exit: string): Way => {
        const edge = edgeFrom(node, exit);
        if (!edge || isBareEnd(edge.to)) return { origin: edge && around.originOf(edge.to) };
        const isNextRound = graph.isNextRound(edge);
        return isNextRound && rounds.has(edge.to)
          ? { to: rounds.get(edge.to) }
          : { to: entries.get(edge.to), isNextRound };
      };
      const line = (target: Target | undefined, value: Piece, leaves?: boolean): Line => ({
        kind: 'line',
        node: node.node.id,
        target,
        value,
        leaves,
      });
      const then = (action: Action, into = blank(node)): Way => {
        all.push(Object.assign(into, { action }));
        return { to: into };
      };
      const doing = (lines: Line[], next?: Way): Action => ({ kind: 'do', lines, next });

      function actionOf(): Action {
        switch (code.kind) {
          case 'nothing':
            return doing(around.opening, way('next'));
          case 'assign': {
            const isPattern = writer.field(code.target)?.tree?.type.endsWith('Pattern');
            return doing(
              [line(writer.target(code.target), writer.piece(code.value, isPattern ? [] : undefined))],
              way('next'),
            );
          }
          case 'step':
            return doing([line(writer.target(code.target), writer.whole(code.write(writer)))], way('next'));
          case 'return':
            return doing([line(undefined, writer.whole(`return ${writer.expression(code.value)}`), true)]);
          case 'throw':
            return doing([line(undefined, writer.whole(`throw ${code.write(writer)}`), true)]);
          case 'if':
            return { kind: 'if', test: writer.test(code.condition), yes: way('true'), no: way('false') };
          case 'switch': {
            const cases = code.cases.map(({ exit, value }) => ({
              value: writer.piece(value),
              way: way(exit),
            }));
            return {
              kind: 'switch',
              value: writer.piece(code.value, writer.sharedTypes(code.cases.map(({ value }) => value))),
              cases: [...cases, { value: undefined, way: way('default') }],
            };
          }
          case 'while': {
            const [condition, body, done] = [writer.test(code.condition), way('body'), way('done')];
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
              writer.piece(code.from, ['number']),
              writer.bound(code.to),
              writer.bound(code.step),
            ];
            if (!round)
              return {
                kind: 'loop',
                header: { kind: 'count', variable, from, to, step },
                before: [],
                first: [],
                body: way('body'),
                done: way('done'),
              };
            const [at, last, stride] = [temporary('round'), temporary('last'), temporary('stride')];
            const yes = then(doing([line(variable, piece(at, at))], way('body')));
            const check = then({
              kind: 'if',
              test: test(`${stride} > 0 ? ${at} <= ${last} : ${at} >= ${last}`, at, last, stride),
              yes,
              no: way('done'),
            });
            then(doing([line(named(at), piece(`${at} + ${stride}`, at, stride))], check), round);
            return doing([line(named(at), from), line(named(last), to), line(named(stride), step)], check);
          }
          case 'each': {
            const [variable, list, index] = [
              writer.target(code.variable)!,
              writer.piece(code.list, ['list']),
              writer.target(code.index),
            ];
            const place = index && temporary('position');
            const before = place ? [line(named(place), piece('0'))] : [];
            const first = place
              ? [line(index, piece(place, place)), line(named(place), piece(`${place} + 1`, place))]
              : [];
            if (!round)
              return {
                kind: 'loop',
                header: { kind: 'each', variable, list },
                before,
                first,
                body: way('body'),
                done: way('done'),
              };
            const [items, next] = [temporary('items'), temporary('next')];
            const no = then(doing([line(variable, piece(`${next}.value`, next)), ...first], way('body')));
            const check = then({
              kind: 'if',
              test: { ...piece(`${next}.done`, next), negated: `!${next}.done` },
              yes: way('done'),
              no,
            });
            const advance = then(
              doing([line(named(next), { ...piece(`${items}.next()`, items), mutates: true })], check),
              round,
            );
            return doing(
              [line(named(items), { ...list, code: `${writer.helper('iterate')}(${list.code})` }), ...before],
              advance,
            );
          }
        }
      }

      vertex.action = actionOf();
      const canFail = code.kind !== 'nothing' || around.opening.length > 0;
      if (edgeFrom(node, 'error') && canFail) for (const part of all) part.handler = way('error');
      return all;
    });
}
