import type { CSSProperties, ReactNode } from 'react';
import { useText } from '../../ui/useText.ts';
import { useMarks } from '../Feature.tsx';
import { useEditor, useEditorState } from '../store/context.ts';
import { conditionAt, toggleBreakpoint } from './breakpoints.ts';
import { showsHeatField } from './state.ts';

export function BreakpointDot({ node }: { node: string }): ReactNode {
  const editor = useEditor();
  const text = useText();
  const condition = useEditorState((state) => conditionAt(state, node));
  const label = text('command.breakpoint');
  return (
    <button
      type="button"
      className="sl-breakpoint nodrag nopan"
      tabIndex={-1}
      aria-label={label}
      aria-pressed={condition !== undefined}
      title={condition || label}
      data-conditional={condition ? true : undefined}
      onClick={() => toggleBreakpoint(editor, node)}
    />
  );
}

/** Tints a card by how often its node ran, and says how often. */
export function Heat({ node }: { node: string }): ReactNode {
  const text = useText();
  const runs = useMarks(({ tallies }, state) =>
    showsHeatField.get(state) ? (tallies.get(node)?.runs ?? 0) : 0,
  );
  const most = useMarks(({ mostRuns }, state) => (showsHeatField.get(state) ? mostRuns : 0));
  if (runs === 0) return null;
  // By the logarithm, because an inner loop would otherwise leave everything else cold.
  const style = { '--sl-heat': Math.log(runs) / Math.log(Math.max(2, most)) } as CSSProperties;
  return (
    <div className="sl-heat" style={style}>
      <span className="sl-badge">{text('debug.runs', { count: runs })}</span>
    </div>
  );
}
