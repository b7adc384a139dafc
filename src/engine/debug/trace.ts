import type { Call } from '../interpreter/Machine.ts';
import type { TraceRow } from './DebugQuery.ts';
import { variablesOf } from './inspect.ts';
import { preview } from '../../expression/preview.ts';
import type { Probe, ProbeContext } from './Probe.ts';

const CELL_LENGTH = 120;
const MAX_COLUMNS = 100;

const looksLikeOtherValue =
  /^(|[-+]?[\d.]+(e[-+]?\d+)?n?|true|false|null|undefined|NaN|-?Infinity|[[{"].*)$/s;

/** A string is shown without quotes, unless it could be mistaken for another value. */
function cellOf(value: unknown): string {
  const isBare = typeof value === 'string' && value.length <= CELL_LENGTH && !looksLikeOtherValue.test(value);
  return isBare ? value : preview(value, CELL_LENGTH);
}

export function traceProbe({ from, to }: { from: number; to: number }, { calls }: ProbeContext): Probe {
  const trace: TraceRow[] = [];
  /** The steps that are under way, outermost first. A step is over when its call moves on or is gone. */
  const open: { row: TraceRow; call: Call; depth: number }[] = [];
  const closeFrom = (depth: number): void => {
    while (open.length > 0 && open.at(-1)!.depth >= depth) {
      const { row, call } = open.pop()!;
      for (const [name, value] of variablesOf(call).slice(0, MAX_COLUMNS))
        row.values.set(name, cellOf(value));
    }
  };
  return {
    from,
    beforeStep(steps, next) {
      closeFrom(calls.length);
      if (steps >= to) return true;
      const call = calls.at(-1)!;
      const row = {
        step: steps + 1,
        flow: call.flow.analysis.name,
        node: next.compiledNode!.node.node.id,
        values: new Map(),
        output: '',
      };
      trace.push(row);
      open.push({ row, call, depth: calls.length });
      return false;
    },
    onWrite(text) {
      const writer = open.findLast(({ depth }) => depth === calls.length);
      if (writer) writer.row.output = text.replace(/\n$/, '').slice(0, 1000);
    },
    queryResult() {
      closeFrom(0);
      return { trace };
    },
  };
}
