import { contains, type Box } from '../../layout/geometry.ts';
import { Scene } from '../../layout/Scene.ts';
import type { Block } from '../../project/blocks.ts';
import type { Position } from '../../project/Project.ts';
import { shownScene } from '../store/collapsing.ts';
import type { Editor } from '../store/Editor.ts';
import { dropTargetAt, dropTargetsIn, type DropTarget } from './dropTargets.ts';
import { dropField } from './state.ts';

/** Targets are worked out this far beyond the view, so that panning at its border seldom has to do so again. */
const MARGIN = 400;

/**
 * For one drag: shows the drop targets, and marks and returns the one at the first of some points that has any.
 * `moving` is the dragged block of the shown flow, if what is dragged is in the flow already.
 */
export function dropFinder(
  editor: Editor,
  moving?: Block,
): (...points: (Position | undefined)[]) => DropTarget | undefined {
  let known: { scene: Scene; area: Box; targets: DropTarget[] } | undefined;
  return (...points) => {
    const state = editor.getState();
    const [scene, view] = [shownScene(state), state.view?.visibleArea()];
    if (!view) return undefined;
    if (known?.scene !== scene || !contains(known.area, view)) {
      const area = {
        x: view.x - MARGIN,
        y: view.y - MARGIN,
        width: view.width + 2 * MARGIN,
        height: view.height + 2 * MARGIN,
      };
      known = { scene, area, targets: dropTargetsIn(scene, area, moving) };
    }
    const { targets } = known;
    const chosen = points.map((point) => point && dropTargetAt(scene, targets, point, moving)).find(Boolean);
    const shown = dropField.get(state);
    if (shown?.targets !== targets || shown.chosen !== chosen) dropField.set(editor, { targets, chosen });
    return chosen;
  };
}
