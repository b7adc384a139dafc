import type { DebugQuery } from './DebugQuery.ts';
import { dumpProbe, inspectProbe } from './inspect.ts';
import { liveProbe } from './live/liveProbe.ts';
import { oddValuesProbe } from './oddValues/oddValuesProbe.ts';
import type { Probe, ProbeContext } from './Probe.ts';
import { assignerProbe, backwardProbe, forwardProbe, writerProbe } from './search.ts';
import { traceProbe } from './trace.ts';

export function probeFor(query: DebugQuery, context: ProbeContext): Probe {
  switch (query.kind) {
    case 'inspect':
      return inspectProbe(query.step, query.inspectOptions, context);
    case 'dump':
      return dumpProbe(query.step, context);
    case 'forward':
      return forwardProbe(query, context);
    case 'backward':
      return backwardProbe(query, context);
    case 'writer':
      return writerProbe(query.line, context);
    case 'assigner':
      return assignerProbe(query, context);
    case 'oddValues':
      return oddValuesProbe(query, context);
    case 'live':
      return liveProbe(query, context);
    case 'trace':
      return traceProbe(query, context);
  }
}
