import type { TraceRow } from '../../engine/debug/DebugQuery.ts';
import type { NodeTypes } from '../../nodes/types.ts';
import type { Project } from '../../project/Project.ts';
import type { Text } from '../../ui/useText.ts';
import { nameAt } from '../nodeLook.tsx';

const MOST_VARIABLES = 200;

/** A heading row, and then a row for each step with a column for each variable. */
export function traceTable(trace: TraceRow[], project: Project, types: NodeTypes, text: Text): string[][] {
  const names = [...new Set(trace.flatMap(({ values }) => [...values.keys()]))].slice(0, MOST_VARIABLES);
  const ifSeveral = (cell: string): string[] => (project.flows.length > 1 ? [cell] : []);
  const nodeNames = new Map<string, string>();
  const nodeName = (row: TraceRow): string => {
    const key = `${row.flow} ${row.node}`;
    return nodeNames.get(key) ?? nodeNames.set(key, nameAt(project, row, types, text)).get(key)!;
  };
  return [
    [
      text('trace.step'),
      ...ifSeveral(text('trace.flow')),
      text('trace.node'),
      ...names,
      text('output.title'),
    ],
    ...trace.map((row) => [
      String(row.step),
      ...ifSeveral(row.flow),
      nodeName(row),
      ...names.map((name) => row.values.get(name) ?? ''),
      row.output,
    ]),
  ];
}

/** A spreadsheet takes a cell that begins with one of these for a formula. A number that begins so is only a number. */
const isFormula = (cell: string): boolean =>
  /^\s*[=+\-@＝＋－＠]|^[\t\r]/.test(cell) && !/^-\d+(\.\d+)?(e[-+]\d+)?$/.test(cell);

/** CSV with a comma, or with a tab what spreadsheets take from the clipboard. */
export function separated(table: string[][], separator: ',' | '\t'): string {
  const quoted = (cell: string): string =>
    /["\r\n\t,;]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell;
  return table
    .map((row) => `${row.map((cell) => quoted(isFormula(cell) ? `'${cell}` : cell)).join(separator)}\r\n`)
    .join('');
}
