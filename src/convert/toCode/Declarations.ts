import { listsOf, fragmentsOf, targetOf, type Statement } from './Statement.ts';

/** A list of statements. `end` is the position of the last mention in it. */
interface Range {
  end: number;
}

interface Mention {
  at: number;
  statement: Statement;
  /** The list that contains the statement, and the function's top-level statement that contains it. */
  list: Range;
  outermost: Statement;
  isWrite: boolean;
}

/**
 * Decides where each variable is declared: at its first assignment if that scope covers every use, otherwise before all
 * of them.
 */
export class Declarations {
  /** The lines and loops that declare what they assign. */
  readonly keywords = new Map<Statement, 'const' | 'let'>();
  /** The names to declare, with no value, before a statement. */
  readonly before = new Map<Statement, string[]>();
  private readonly mentions = new Map<string, Mention[]>();
  private readonly bodies = new Map<Statement, Range>();
  private position = 0;

  /** `shared` are the names that a closure may capture, each of which must be one variable for all rounds of a loop. */
  constructor(body: Statement[], parameters: ReadonlySet<string>, shared: ReadonlySet<string>) {
    this.visit(body, undefined);
    const own = [...this.mentions].filter(
      ([name, all]) => !parameters.has(name) && all.some(({ isWrite }) => isWrite),
    );
    const declaringStatements = new Map(
      own.map(([name, all]) => [name, this.declaringStatementsOf(all, shared.has(name))]),
    );
    // A pattern declares all of its names or none.
    const isWhole = (declaring: Statement): boolean =>
      targetOf(declaring)!.writes.every((name) => declaringStatements.get(name)?.includes(declaring));
    for (let hasChanged = true; hasChanged;) {
      hasChanged = false;
      for (const [name, places] of declaringStatements)
        if (!places.every(isWhole)) hasChanged = declaringStatements.set(name, []).size > 0;
    }
    for (const [name, all] of own) {
      const places = declaringStatements.get(name)!;
      const isConstant = all.filter(({ isWrite }) => isWrite).length === places.length;
      for (const declaring of places)
        this.keywords.set(declaring, isConstant && this.keywords.get(declaring) !== 'let' ? 'const' : 'let');
      const { outermost } = all[0]!;
      if (places.length === 0 && !this.before.get(outermost)?.push(name)) this.before.set(outermost, [name]);
    }
  }

  private declaringStatementsOf(all: Mention[], isShared: boolean): Statement[] {
    const { statement, list, outermost, isWrite } = all[0]!;
    if (
      !isWrite ||
      !targetOf(statement)?.canDeclare ||
      (isShared && (statement !== outermost || statement.kind === 'loop'))
    )
      return [];
    if (statement.kind === 'line') return all.at(-1)!.at <= list.end ? [statement] : [];

    // Consecutive loops may each declare the name.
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
            .push({ at: ++this.position, statement, list: range, outermost: top ?? statement, isWrite });
        }
      };
      const reads = fragmentsOf(statement).flatMap((fragment) => fragment.reads);
      const readsLast = statement.kind === 'loop' && statement.header.kind === 'doWhile';
      if (!readsLast) mention(reads, false);
      mention(targetOf(statement)?.writes ?? [], true);
      for (const inner of listsOf(statement)) this.bodies.set(statement, this.visit(inner, top ?? statement));
      if (readsLast) mention(reads, false);
    }
    range.end = this.position;
    return range;
  }
}
