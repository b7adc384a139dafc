import type { Place } from '../../errors/SteplineError.ts';
import { isStart } from '../../nodes/readNode.ts';
import { exitOf } from '../../project/Project.ts';
import { shownScene } from './collapsing.ts';
import { openFlow, soleSelected, type Editor } from './Editor.ts';
import { nothingSelected, onlyNodes, type Selection } from './Selection.ts';

export function select(editor: Editor, selection: Selection): void {
  editor.setState({ selection, focusing: undefined });
}

export function selectAll(editor: Editor): void {
  select(editor, onlyNodes(openFlow(editor.getState()).nodes.map(({ id }) => id)));
}

/** Opens a flow, selects and shows a node in it, and puts the focus in one of its fields, as far as the place says. */
export function goTo(editor: Editor, { flow, node, field }: Place): void {
  const state = editor.getState();
  const flowIndex =
    flow === undefined ? state.flowIndex : state.project.flows.findIndex(({ name }) => name === flow);
  const nodes = state.project.flows[flowIndex]?.nodes;
  if (!nodes) return;
  if (flow !== undefined) editor.setState({ isVisiting: false });
  if (node === undefined || !nodes.some(({ id }) => id === node))
    editor.setState({ flowIndex, selection: nothingSelected });
  else editor.setState({ flowIndex, selection: onlyNodes([node]), revealing: { node }, focusing: field });
}

/** Goes to a place because a run has led there. Run then still means the flow that was run. */
export function visit(editor: Editor, place: Place): void {
  goTo(editor, place);
  editor.setState({ isVisiting: true });
}

/** Moves the selection along an edge, or across to a neighbouring branch. With nothing selected, it goes to Start. */
export function walk(editor: Editor, direction: 'next' | 'previous' | 'left' | 'right'): void {
  const state = editor.getState();
  const scene = shownScene(state);
  const here = scene.indexOf(soleSelected(state) ?? '');
  const targetsOf = (from: number): number[] => {
    const exits = [...(scene.cards[from]?.read.exits ?? []), 'error'];
    const wires = scene.wires.filter((wire) => wire.from === from && wire.to !== from);
    return [
      ...new Set(
        wires
          .toSorted((a, b) => exits.indexOf(exitOf(a.edge)) - exits.indexOf(exitOf(b.edge)))
          .map(({ to }) => to),
      ),
    ];
  };
  const before = scene.wires.find((wire) => wire.to === here && !wire.isNextRound)?.from ?? -1;
  const siblings = targetsOf(before);
  const choices = {
    next: targetsOf(here)[0],
    previous: before,
    left: siblings[siblings.indexOf(here) - 1],
    right: siblings[siblings.indexOf(here) + 1],
  };
  const card =
    here === -1 ? scene.cards.find(({ read }) => isStart(read)) : scene.cards[choices[direction] ?? -1];
  if (!card) return;
  goTo(editor, { node: card.node.id });
  state.view?.focus();
}
