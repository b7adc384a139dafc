import { listsOf, piecesOf, targetOf, type Statement } from './Statement.ts';

/** A list of statements, by the last place in the text that it covers. */
interface Range {
  end: number;
}

interface Mention {
  at: number;
  statement: Statement;
  /** The list that the statement stands in, and the function's own statement that holds it. */
  list: Range;
  outermost: Statement;
  isWrite: boolean;
}

/** Decides where each variable is declared: at its first assignment where that covers every use, and else before all of them. */
export class Declarations {
  /** The lines and loops that declare what they assign. */
  readonly keywords = new Map<Statement, 'const' | 'let'>();
  /** The names to declare, with no value, before a statement. */
  readonly before = new Map<Statement, string[]>();
  private readonly mentions = new Map<string, Mention[]>();
  private readonly bodies = new Map<Statement, Range>();
  private clock = 0;

  /** `shared` are the names that a function value may keep, which must be one variable for all rounds of a loop. */
  constructor(body: Statement[], parameters: ReadonlySet<string>, shared: ReadonlySet<string>) {
    this.visit(body, undefined);
    const own = [...this.mentions].filter(
      ([name, all]) => !parameters.has(name) && all.some(({ isWrite }) => isWrite),
    );
    const homes = new Map(own.map(([name, all]) => [name, this.homesOf(all, shared.has(name))]));
    // A pattern declares all of its names or none.
    const isWhole = (home: Statement): boolean =>
      targetOf(home)!.writes.every((name) => homes.get(name)?.includes(home));
    for (let hasChanged = true; hasChanged;) {
      hasChanged = false;
      for (const [name, places] of homes)
        if (!places.every(isWhole)) hasChanged = homes.set(name, []).size > 0;
    }
    for (const [name, all] of own) {
      const places = homes.get(name)!;
      const isConstant = all.filter(({ isWrite }) => isWrite).length === places.length;
      for (const home of places)
        this.keywords.set(home, isConstant && this.keywords.get(home) !== 'let' ? 'const' : 'let');
      const { outermost } = all[0]!;
      if (places.length === 0 && !this.before.get(outermost)?.push(name)) this.before.set(outermost, [name]);
    }
  }

  private homesOf(all: Mention[], isShared: boolean): Statement[] {
    const { statement, list, outermost, isWrite } = all[0]!;
    if (
      !isWrite ||
      !targetOf(statement)?.canDeclare ||
      (isShared && (statement !== outermost || statement.kind === 'loop'))
    )
      return [];
    if (statement.kind === 'line') return all.at(-1)!.at <= list.end ? [statement] : [];

    // Loops that follow one another may each have the name for their own.
    const loops: Statement[] = [];
    let body: Range | undefined;
    for (const mention of all) {
      const isInside = body !== undefined && mention.at <= body.end;
      if (
        !isInside &&
        mention.isWrite &&
        mention.statement.kind === 'loop' &&
        targetOf(mention.statement)?.canDeclare
      ) {
        loops.push(mention.statement);
        body = this.bodies.get(mention.statement);
      } else if (!isInside || mention.isWrite) return [];
    }
    return loops;
  }

  private visit(list: Statement[], top: Statement | undefined): Range {
    const range = { end: Infinity };
    for (const statement of list) {
      const mention = (names: string[], isWrite: boolean): void => {
        for (const name of names) {
          if (!this.mentions.has(name)) this.mentions.set(name, []);
          this.mentions
            .get(name)!
            .push({ at: ++this.clock, statement, list: range, outermost: top ?? statement, isWrite });
        }
      };
      const reads = piecesOf(statement).flatMap((piece) => piece.reads);
      const readsLast = statement.kind === 'loop' && statement.header.kind === 'doWhile';
      if (!readsLast) mention(reads, false);
      mention(targetOf(statement)?.writes ?? [], true);
      for (const inner of listsOf(statement)) this.bodies.set(statement, this.visit(inner, top ?? statement));
      if (readsLast) mention(reads, false);
    }
    range.end = this.clock;
    return range;
  }
}
