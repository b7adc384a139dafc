import type { Inquiry } from './Inquiry.ts';
import { dumpProbe, lookProbe } from './look.ts';
import type { Probe, Sight } from './Probe.ts';
import { assignerProbe, backwardProbe, forwardProbe, writerProbe } from './search.ts';
import { traceProbe } from './trace.ts';

export function probeFor(inquiry: Inquiry, sight: Sight): Probe {
  switch (inquiry.kind) {
    case 'look':
      return lookProbe(inquiry.step, inquiry.lens, sight);
    case 'dump':
      return dumpProbe(inquiry.step, sight);
    case 'forward':
      return forwardProbe(inquiry, sight);
    case 'backward':
      return backwardProbe(inquiry, sight);
    case 'writer':
      return writerProbe(inquiry.line, sight);
    case 'assigner':
      return assignerProbe(inquiry, sight);
    case 'trace':
      return traceProbe(inquiry, sight);
  }
}
