import type { Declarations } from './Declarations.ts';
import {
  neverFallsThrough,
  fragmentsOf,
  someStatement,
  targetOf,
  type LoopBound,
  type LoopHeader,
  type Jump,
  type Label,
  type Line,
  type Origin,
  type Statement,
} from './Statement.ts';

/** A line of the exported text, and the node that it comes from. */
export interface CodeLine {
  text: string;
  flow?: string;
  node?: string;
}

export interface PrinterOptions {
  declarations: Declarations;
  /** Such as `: number`; empty in JavaScript. */
  annotation: (name: string) => string;
  temporary: (stem: string) => string;
}

interface Enclosing {
  label: Label;
  kind: 'block' | 'loop' | 'switch';
  /** Set when a jump first needs the label. */
  name?: string;
}

/**
 * Turns texts into `//` lines. Escapes whatever a compiler could take for a directive, and splits at every kind of line
 * break.
 */
export function commentLines(texts: string[] = []): string[] {
  return texts
    .flatMap((text) => text.split(/\r\n|[\n\r\u2028\u2029]/))
    .map((line) => `// ${line.replace(/^(\s*)([@#/])/, '$1\\$2')}`.trimEnd());
}

/** Prints one function's statements as lines, each with the node that it comes from. */
export class Printer {
  readonly lines: CodeLine[] = [];
  private readonly options: PrinterOptions;
  private readonly enclosing: Enclosing[] = [];
  private depth = 0;

  constructor(options: PrinterOptions) {
    this.options = options;
  }

  list(statements: Statement[]): void {
    const { declarations, annotation } = this.options;
    this.depth++;
    for (const statement of statements) {
      for (const name of declarations.before.get(statement) ?? [])
        this.add(`let ${name}${annotation(name).replace(/^: (?!any$)/, '!: ')};`);
      for (const comment of commentLines((statement as Origin).comments))
        this.add(comment, statement as Origin);
      this.statement(statement);
    }
    this.depth--;
  }

  private add(text: string, origin?: Origin): CodeLine {
    const line = { text: '  '.repeat(Math.min(this.depth, 60)) + text, node: origin?.node };
    this.lines.push(line);
    return line;
  }

  private statement(statement: Statement): void {
    switch (statement.kind) {
      case 'line':
        return this.line(statement);
      case 'if':
        return this.if(statement, '');
      case 'block':
        return this.labelled(statement, '{', () => this.list(statement.body));
      case 'loop':
        return this.loop(statement);
      case 'switch':
        return this.labelled(statement, `switch (${statement.value.code}) {`, () => this.cases(statement));
      case 'try':
        return this.try(statement);
      default:
        return this.jump(statement);
    }
  }

  private line(line: Line): void {
    const { target, value } = line;
    const keyword = this.options.declarations.keywords.get(line);
    if (target && keyword)
      return void this.add(
        `${keyword} ${target.code}${target.annotation ?? this.options.annotation(target.code)} = ${value.code};`,
        line,
      );
    const code = target ? `${target.code} = ${value.code}` : value.code;
    this.add(code.startsWith('{') ? `(${code});` : `${code};`, line);
  }

  private if(statement: Statement & { kind: 'if' }, lead: string): void {
    const { test, yes, no } = statement;
    this.add(`${lead}if (${test.code}) {`, statement);
    this.list(yes);
    const [only] = no.length === 1 ? no : [];
    if (only?.kind === 'if' && !only.comments?.length) return this.if(only, '} else ');
    if (no.length > 0) this.add('} else {', statement);
    this.list(no);
    this.add('}', statement);
  }

  private labelled(
    statement: Statement & Omit<Enclosing, 'name'>,
    opening: string,
    inside: () => void,
    closing = '}',
  ): void {
    const own: Enclosing = { label: statement.label, kind: statement.kind };
    const line = this.add(opening, statement as Origin);
    this.enclosing.push(own);
    inside();
    this.enclosing.pop();
    if (own.name) line.text = line.text.replace(/^ */, `$&${own.name}: `);
    this.add(closing, statement as Origin);
  }

  private jump(jump: Jump): void {
    if (jump.kind === 'return') return void this.add('return;', jump);
    const target = this.enclosing.findLast(({ label }) => label === jump.label)!;
    const nearest = this.enclosing.findLast(
      ({ kind }) => kind === 'loop' || (kind === 'switch' && jump.kind === 'break'),
    );
    const name =
      target === nearest
        ? ''
        : ` ${(target.name ??= this.options.temporary({ block: 'attempt', loop: 'outer', switch: 'choice' }[target.kind]))}`;
    this.add(`${jump.kind}${name};`, jump);
  }

  private cases(statement: Statement & { kind: 'switch' }): void {
    this.depth++;
    for (const { values, body } of statement.cases) {
      if (body.length === 0 && values.length === 1 && values[0] === undefined) continue;
      const declares = body.some((one) => one.kind === 'line' && this.options.declarations.keywords.has(one));
      values.forEach((value, index) =>
        this.add(
          `${value ? `case ${value.code}` : 'default'}:${declares && index === values.length - 1 ? ' {' : ''}`,
          statement,
        ),
      );
      this.list(neverFallsThrough(body) ? body : [...body, { kind: 'break', label: statement.label }]);
      if (declares) this.add('}');
    }
    this.depth--;
  }

  private try({ body, handler, thrown }: Statement & { kind: 'try' }): void {
    const { declarations, annotation } = this.options;
    this.add('try {');
    this.list(body);
    const [first] = handler;
    const uses = first?.kind === 'line' && first.value.reads.includes(thrown);
    // `catch (error)` replaces `catch (thrown) { const error = thrown`.
    const isOwnName = uses && first.value.code === thrown && declarations.keywords.has(first);
    const name = isOwnName ? first.target!.code : thrown;
    this.add(uses ? `} catch (${name}${annotation(thrown)}) {` : '} catch {');
    this.list(isOwnName ? handler.slice(1) : handler);
    this.add('}');
  }

  private loop(loop: Statement & { kind: 'loop' }): void {
    const { header, body } = loop;
    const keyword = this.options.declarations.keywords.get(loop);
    const inside = (): void => this.list(body);
    if (header.kind === 'count') return this.count(loop, header, keyword !== undefined);
    if (header.kind === 'doWhile')
      return this.labelled(loop, 'do {', inside, `} while (${header.test.code});`);
    if (header.kind !== 'each')
      return this.labelled(
        loop,
        `while (${header.kind === 'forever' ? 'true' : header.test.code}) {`,
        inside,
      );
    const variable = keyword
      ? `${keyword} ${header.variable.code}`
      : header.variable.code.replace(/^async$/, '($&)');
    this.labelled(loop, `for (${variable} of ${header.list.code}) {`, inside);
  }

  /**
   * A Count evaluates its bounds once and keeps a private counter. Temporaries for those are written only where it
   * matters.
   */
  private count(
    loop: Statement & { kind: 'loop' },
    { variable, from, to, step }: LoopHeader & { kind: 'count' },
    isOwn: boolean,
  ): void {
    const { temporary, annotation } = this.options;
    const { body } = loop;
    const counter = isOwn ? variable.code : temporary('round');
    const parts = [`${counter}${annotation(counter)} = ${from.code}`];
    const once = (bound: LoopBound, stem: string): string => {
      const changes = (one: Statement): boolean =>
        targetOf(one)?.writes.some((name) => bound.reads.includes(name)) ||
        (bound.needs === 'contents' && fragmentsOf(one).some(({ mutates }) => mutates));
      const isStable =
        bound.needs !== 'copy' &&
        !bound.reads.includes(variable.code) &&
        !(bound === to && step.mutates) &&
        !someStatement(body, changes);
      if (bound.constant !== undefined || isStable) return bound.code;
      const name = temporary(stem);
      parts.push(`${name}${annotation(name)} = ${bound.code}`);
      return name;
    };
    const [last, stride] = [once(to, 'last'), once(step, 'stride')];
    const { constant } = step;
    const test = constant
      ? `${counter} ${constant > 0 ? '<=' : '>='} ${last}`
      : `${stride} > 0 ? ${counter} <= ${last} : ${counter} >= ${last}`;
    const update =
      constant === 1
        ? '++'
        : constant === -1
          ? '--'
          : constant && constant < 0
            ? ` -= ${-constant}`
            : ` += ${stride}`;
    const first: Statement[] = isOwn
      ? []
      : [{ kind: 'line', node: loop.node, target: variable, value: { code: counter, reads: [] } }];
    this.labelled(loop, `for (let ${parts.join(', ')}; ${test}; ${counter}${update}) {`, () =>
      this.list([...first, ...body]),
    );
  }
}
