import { SteplineError } from '../../../errors/SteplineError.ts';
import { isList } from '../../../expression/values.ts';
import type { OddValue, OddValuesQuery, Remark } from '../DebugQuery.ts';
import type { Probe, ProbeContext } from '../Probe.ts';
import { foundInside } from './newOrigin.ts';
import { heldIn, isContainer, oddWord, showsIn } from './oddness.ts';
import type { Origin, Site, Traced } from './Origin.ts';
import { Tracer } from './Tracer.ts';
import { TracingCompiler, type Tracing } from './TracingCompiler.ts';

const MOST_FINDINGS = 20;
const MOST_CAUSES = 3;

function remarksOf(first: Origin): Remark[] {
  const remarks: Remark[] = [];
  for (
    let origin = first as Origin | undefined;
    origin && remarks.length <= MOST_CAUSES;
    origin = origin.cause
  ) {
    const { flow, node, field, tree } = origin.site;
    const part = field && tree && { field: field.id, span: { start: tree.start, end: tree.end } };
    // "`qty` has no value here" would add nothing to "…because `qty` has no value".
    const isRepeated =
      origin !== first && origin.isUnexplained && flow === first.site.flow && node === first.site.node;
    if (!isRepeated) remarks.push({ flow, node, ...part, ...origin.explain() });
  }
  return remarks;
}

/** Finds the odd values that reached the output or the result, and where each arose. */
export function oddValuesProbe({ lastLine, inResult }: OddValuesQuery, { output }: ProbeContext): Probe {
  const tracer = new Tracer();
  const findings = new Map<string, OddValue>();

  function findingFor(origin: Origin, word: string): OddValue | undefined {
    const { flow, node, field, tree } = origin.site;
    const key = `${flow} ${node} ${field?.id} ${tree?.start} ${tree?.end} ${word}`;
    // The result comes last, and is never crowded out.
    if (!findings.has(key) && (findings.size < MOST_FINDINGS || isOver))
      findings.set(key, { word, lines: [], isInResult: false, remarks: remarksOf(origin) });
    return findings.get(key);
  }

  /** The odd values in what a node shows, with the word for each. */
  function* oddValuesIn(
    { value, origin }: Traced,
    site: Site,
    isResult: boolean,
  ): Iterable<[Origin, string]> {
    const counts = (found: Origin): boolean =>
      !(found.isWritten && found.site.flow === site.flow && found.site.node === site.node);
    const shown = (held: unknown, { word }: Origin): string | undefined =>
      typeof held !== 'string' ? oddWord(held) : showsIn(held, word) === -1 ? undefined : word;
    const word = origin && shown(value, origin);
    if (origin && word && counts(origin)) yield [origin, word];
    if (!isContainer(value)) return;
    for (const { owner, key, value: held } of heldIn(value)) {
      // A line shows no key that has no value.
      if (held === undefined && !isResult && !isList(owner)) continue;
      const found =
        tracer.notes.find(owner, key, held) ?? (oddWord(held) ? foundInside(site, held) : undefined);
      const heldWord = found && shown(held, found);
      if (found && heldWord && counts(found)) yield [found, heldWord];
    }
  }

  const tracing: Tracing = {
    tracer,
    onWritten(text, placeholders, site) {
      for (const placeholder of placeholders) {
        if (!placeholder.origin && !isContainer(placeholder.value)) continue;
        for (const [origin, word] of oddValuesIn(placeholder, { ...site, tree: placeholder.tree }, false)) {
          const at = showsIn(text, word);
          const rest = text.slice(at === -1 ? Math.max(0, text.indexOf('null')) : at).replace(/\n$/, '');
          const line = output.lineCount - rest.split('\n').length;
          const lines = findingFor(origin, word)?.lines;
          if (lines && lines.at(-1) !== line) lines.push(line);
        }
      }
      if (!inResult && output.lineCount > lastLine + 1) throw new SteplineError('stopped');
    },
  };
  let isOver = false;

  return {
    from: Infinity,
    beforeStep: () => false,
    compilerFor: (...parts) => new TracingCompiler(tracing, ...parts),
    queryResult() {
      const { result } = tracing;
      isOver = true;
      // An End with no value means to give none.
      if (inResult && result?.site.tree) {
        for (const [origin, word] of oddValuesIn(result, result.site, true)) {
          findingFor(origin, word)!.isInResult = true;
          if (findings.size >= 2 * MOST_FINDINGS) break;
        }
      }
      return { oddValues: [...findings.values()] };
    },
  };
}
