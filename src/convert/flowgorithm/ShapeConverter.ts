import type { NodeData } from '../../nodes/definition.ts';
import { FlowBuilder } from '../FlowBuilder.ts';
import { countableLoops } from './countableLoops.ts';
import { endsLine } from './findPrompts.ts';
import { FormulaTranslator, isBuiltIn } from './FormulaTranslator.ts';
import { FormulaError, parseFormula, partsOf, type Call, type Formula } from './parseFormula.ts';
import { Precision } from './Precision.ts';
import { childNamed, declaredIn, formulasIn, isTrue, type Program, type Routine } from './Program.ts';
import type { Shape } from './readXml.ts';

const plainTypes = {
  integer: 'number',
  real: 'number',
  string: 'string',
  boolean: 'boolean',
  unknown: 'any',
};

/** What has been found out about the whole program. */
interface Findings {
  precision: Precision;
  /** The Output that prompts for each Input. */
  prompts: Map<Shape, Shape>;
}

/** Converts the shapes of one Flowgorithm function to a flow. */
export class ShapeConverter {
  readonly builder: FlowBuilder;
  private readonly program: Program;
  private readonly routine: Routine;
  private readonly translator: FormulaTranslator;
  private readonly prompts: Map<Shape, Shape>;
  private readonly countableLoops: Set<Shape>;
  /** The variable that holds the result of the latest call that was given a node of its own. */
  private lastResult: string | undefined;
  /** The formulas since the last node that could not be parsed. They become the next node's label. */
  private unparsed: string[] = [];

  constructor(program: Program, routine: Routine, { precision, prompts }: Findings) {
    this.program = program;
    this.prompts = prompts;
    this.routine = routine;
    this.translator = new FormulaTranslator(program, routine, precision);
    this.countableLoops = countableLoops(routine, program);
    this.builder = new FlowBuilder(routine.name);
    const inputs = routine.parameters.map(({ name, type, isArray }) => ({
      name,
      type: isArray ? 'list' : plainTypes[type],
    }));
    if (inputs.length > 0) this.builder.flow.nodes[0]!.data = { inputs };
    this.addAll(childNamed(routine.shape, 'body'));
    const value = routine.result
      ? { value: this.field(routine.result, (formula) => this.translator.stored(formula, routine.type)) }
      : {};
    this.builder.add('end', this.labelled(value), null);
  }

  private addAll(parent: Shape | undefined): void {
    const shapes = parent?.children ?? [];
    const prompts = new Set(shapes.map((shape) => this.prompts.get(shape)));
    for (const shape of shapes) if (!prompts.has(shape)) this.add(shape);
  }

  /** A field's text. A formula that cannot be parsed gives `otherwise`, which the checker then reports. */
  private field(source: string | undefined, write: (formula: Formula) => string, otherwise = ''): string {
    try {
      const formula = parseFormula(source ?? '');
      this.hoistCalls(formula);
      return write(formula);
    } catch (thrown) {
      if (!(thrown instanceof FormulaError)) throw thrown;
      if (source?.trim()) this.unparsed.push(source.trim());
      return otherwise;
    }
  }

  private labelled(data: NodeData): NodeData {
    const label = this.unparsed.splice(0).join(' ');
    return label === '' ? data : { label, ...data };
  }

  private condition(shape: Shape): NodeData & { condition: string } {
    return {
      condition: this.field(shape.attributes.expression, (formula) => this.translator.value(formula).code),
      ...this.labelled({}),
    };
  }

  /** A call of one of the program's own functions, or of one that does not exist. */
  private isFlowCall(part: Formula): part is Call {
    return part.kind === 'call' && (this.program.calleeOf(part) !== undefined || !isBuiltIn(part));
  }

  /**
   * Whether calls must become Call nodes. An expression cannot wait for input, and short-circuits `and` and `or`, which
   * Flowgorithm never does. An invalid call gets a node too, because there the checker names the function.
   */
  private needsOwnNodes(parts: Formula[]): boolean {
    return parts.some((part) => {
      if (part.kind === 'binary')
        return /^(and|or)$/.test(part.operator) && partsOf(part.right).some((one) => this.isFlowCall(one));
      if (!this.isFlowCall(part)) return false;
      const callee = this.program.calleeOf(part);
      return !callee?.result || callee.waits || callee.parameters.length !== part.args.length;
    });
  }

  private hoistCalls(formula: Formula, except?: Formula): void {
    const parts = partsOf(formula).filter((part) => part !== except);
    if (!this.needsOwnNodes(parts)) return;
    for (const part of parts.filter((one) => this.isFlowCall(one))) {
      const callee = this.program.calleeOf(part);
      const stem = `${callee?.name ?? part.name}Result`;
      const result = this.program.temporary(this.routine, stem, callee?.type ?? 'unknown');
      // A function with no result stores nothing, so the checker reports that the variable has no value.
      this.call(part, callee?.result === '' ? undefined : result.name);
      this.translator.hoistedCalls.set(part, result);
      this.lastResult = result.name;
    }
  }

  private call(formula: Call, variable?: string): void {
    const callee = this.program.calleeOf(formula);
    const args = this.translator
      .argumentsOf(formula, callee)
      .map((value, index) => [callee?.parameters[index]?.name ?? `argument ${index + 1}`, value]);
    this.builder.add('call', {
      flow: callee?.name ?? formula.name,
      ...(args.length > 0 && { args: Object.fromEntries(args) as unknown }),
      ...(variable && { variable }),
    });
  }

  private add(shape: Shape): void {
    const { builder, translator } = this;
    const { attributes } = shape;
    switch (shape.name) {
      case 'comment':
        if (attributes.text?.trim()) builder.addUnconnected('note', { text: attributes.text });
        return;
      case 'breakpoint':
        return;
      case 'declare':
        return this.declareArrays(shape);
      case 'assign':
        return this.assign(shape);
      case 'input':
        return this.input(shape);
      case 'output': {
        const message = this.field(attributes.expression, (formula) => translator.text(formula), '{{ }}');
        return void builder.add(
          'log',
          this.labelled({ message, ...(!endsLine(shape) && { newline: false }) }),
        );
      }
      case 'call':
        return this.callShape(attributes.expression ?? '');
      case 'if': {
        const { condition, ...more } = this.condition(shape);
        return builder.branch(
          condition,
          () => this.addAll(childNamed(shape, 'then')),
          () => this.addAll(childNamed(shape, 'else')),
          more,
        );
      }
      case 'while':
        return this.loop(
          this.needsOwnNodes(formulasIn(shape)),
          () => this.condition(shape),
          () => this.addAll(shape),
        );
      case 'do':
        return this.doLoop(shape);
      case 'for':
        return this.forLoop(shape);
      default:
        builder.add(`Flowgorithm ${shape.name}`, { ...attributes });
    }
  }

  private declareArrays(shape: Shape): void {
    const names = isTrue(shape.attributes.array) ? declaredIn(shape) : [];
    if (names.length === 0) return;
    const value = this.field(
      shape.attributes.size,
      (size) => `new Array(${this.translator.stored(size, 'integer')})`,
    );
    for (const name of names) {
      const variable = this.program.declare(this.routine, name).name;
      this.builder.add('assign', this.labelled({ variable, value }));
    }
  }

  /** An assignment's target and its type. */
  private target(source: string | undefined): { variable: string; type: Routine['type'] } {
    let type: Routine['type'] = 'unknown';
    const variable = this.field(source, (formula) => {
      if (formula.kind !== 'name') throw new FormulaError();
      ({ type } = this.translator.value(formula));
      return this.translator.value(formula).code;
    });
    return { variable, type };
  }

  private assign({ attributes }: Shape): void {
    const { variable, type } = this.target(attributes.variable);
    const value = this.field(attributes.expression, (formula) => this.translator.stored(formula, type));
    // A call that has just been given a node of its own can store its result itself.
    const last = this.builder.flow.nodes.at(-1)!;
    const isItsResult = last.type === 'call' && last.data.variable === value && this.lastResult === value;
    if (isItsResult && variable !== '') last.data.variable = variable;
    else this.builder.add('assign', this.labelled({ variable, value }));
  }

  private input(shape: Shape): void {
    const { variable, type } = this.target(shape.attributes.variable);
    const question = this.prompts.get(shape)?.attributes.expression;
    const prompt = question && this.field(question, (formula) => this.translator.text(formula));
    const answer = type === 'integer' ? type : plainTypes[type];
    this.builder.add(
      'ask',
      this.labelled({
        variable,
        ...(prompt && { prompt }),
        ...(type !== 'string' && type !== 'unknown' && { type: answer }),
      }),
    );
  }

  private callShape(source: string): void {
    try {
      const parsed = parseFormula(source);
      const formula: Formula =
        parsed.kind === 'name' ? { kind: 'call', name: parsed.name, args: [] } : parsed;
      this.hoistCalls(formula, formula);
      if (this.isFlowCall(formula)) this.call(formula);
      else this.builder.add('do', { expression: this.translator.value(formula).code });
    } catch (thrown) {
      if (!(thrown instanceof FormulaError)) throw thrown;
      if (source.trim() === '') this.builder.add('call', { flow: '' });
      else this.builder.add('do', { label: source.trim(), expression: '' });
    }
  }

  /** A condition that needs Call nodes first cannot go in a While, so it becomes an If with a back edge. */
  private loop(makesCalls: boolean, condition: () => NodeData, round: () => void): void {
    const { builder } = this;
    if (!makesCalls) return builder.loop('while', condition(), round);
    const first = builder.watchFirst();
    const test = builder.add('if', condition(), 'true');
    round();
    builder.connectTo(first()!);
    builder.open = [[test, 'false']];
  }

  private doLoop(shape: Shape): void {
    const { builder } = this;
    const first = builder.watchFirst();
    this.addAll(shape);
    const test = builder.add('if', this.condition(shape), 'true');
    builder.connectTo(first()!);
    builder.open = [[test, 'false']];
  }

  private forLoop(shape: Shape): void {
    const { builder, translator } = this;
    const { start, end, step = '1', direction } = shape.attributes;
    const isDown = direction === 'dec';
    const { variable, type } = this.target(shape.attributes.variable);
    const from = this.field(start, (formula) => translator.stored(formula, type));
    const isPlainStep = /^\s*\d+\s*$/.test(step) && Number(step) > 0;
    if (isPlainStep && this.countableLoops.has(shape)) {
      const [to, stride] = [
        this.field(end, (formula) => translator.lastValue(formula)),
        Number(step) * (isDown ? -1 : 1),
      ];
      return builder.loop(
        'count',
        this.labelled({ variable, from, to, ...(stride !== 1 && { step: String(stride) }) }),
        () => this.addAll(shape),
      );
    }
    builder.add('assign', this.labelled({ variable, value: from }));
    const counter = shape.attributes.variable;
    const condition = (): NodeData => ({
      condition: this.field(
        end,
        (formula) => `${variable} ${isDown ? '>=' : '<='} ${translator.lastValue(formula)}`,
      ),
      ...this.labelled({}),
    });
    this.loop(this.needsOwnNodes(formulasIn(shape, ['end'])), condition, () => {
      this.addAll(shape);
      this.assign({
        ...shape,
        attributes: { variable: counter, expression: `${counter} ${isDown ? '-' : '+'} (${step})` },
      });
    });
  }
}
