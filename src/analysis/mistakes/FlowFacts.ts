import { fieldsOf, type ParsedField } from '../../nodes/parseField.ts';
import type { FlowAnalysis, ProjectAnalysis } from '../ProjectAnalysis.ts';
import { ProjectTypes } from '../types/ProjectTypes.ts';

/** The names of what programmers work on bit by bit. */
const bitWords = /hash|byte|mask|flag|bit|crc|xor|checksum|parity|gray|seed|cipher|perm|nibble|^key$/i;

/** What the rules need to know about a whole flow. Each fact is worked out when it is first wanted. */
export class FlowFacts {
  readonly flow: FlowAnalysis;
  readonly project: ProjectAnalysis;
  readonly types: ProjectTypes;
  /** For each key that has been looked up: the one that it is a typo of, if any. */
  readonly slips = new Map<string, string | undefined>();
  private code: string | undefined;
  private readonly matches = new Map<string, boolean>();
  private writtenKeys: Set<string> | undefined;

  constructor(flow: FlowAnalysis, project: ProjectAnalysis, types: ProjectTypes) {
    this.flow = flow;
    this.project = project;
    this.types = types;
  }

  /** Whether any expression of the flow holds this text, spaces aside. */
  mentions(text: string): boolean {
    return this.remembered(text, (code) => code.replaceAll(' ', '').includes(text.replaceAll(' ', '')));
  }

  /** Whether the author knows `^` and `&` as operators on bits, going by the rest of the flow or by these names. */
  worksOnBits(source: string): boolean {
    return (
      source.split(/[^\w]+/).some((word) => bitWords.test(word)) ||
      this.remembered(
        '\0bits',
        (code) => bitWords.test(this.flow.name) || /<<|>>|\b0[xb][\da-f]|~\w/i.test(code),
      )
    );
  }

  /** The keys that the flow's objects, defaults and tests spell out. */
  get keysWritten(): Set<string> {
    const { tests = [] } = this.flow.graph.flow;
    return (this.writtenKeys ??= new Set(
      `${this.allCode()}${JSON.stringify(tests.map(({ inputs }) => inputs))}`.match(
        /[\p{L}\p{N}_]+(?="?\s*:)/gu,
      ),
    ));
  }

  private remembered(key: string, test: (code: string) => boolean): boolean {
    if (!this.matches.has(key)) this.matches.set(key, test(this.allCode()));
    return this.matches.get(key)!;
  }

  private allCode(): string {
    const codeIn = ({ source, template }: ParsedField): string[] =>
      template?.flatMap((part) => (typeof part === 'string' ? [] : source.slice(part.start, part.end))) ?? [
        source,
      ];
    return (this.code ??= this.flow.graph.nodes
      .flatMap(({ read }) => fieldsOf(read).flatMap(codeIn))
      .join('\n'));
  }
}
