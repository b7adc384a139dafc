import { replace } from 'react-router';
import { isHeldField } from '../../editor/live/state.ts';
import { paths } from '../paths.ts';
import type { RouteModule } from '../RouteModule.ts';
import { addProject, findCopy, openProject } from '../storage/projects.ts';
import { unpack } from './packing.ts';

export const shareRoutes: RouteModule = [
  {
    path: paths.share,
    async loader() {
      const project = await unpack(location.hash.slice(1));
      const id = (await findCopy(project)) ?? (await addProject(project));
      const { editor } = (await openProject(id))!;
      isHeldField.set(editor, true);
      editor.setState({ notice: { words: (text) => text('share.opened'), isLasting: true } });
      return replace(paths.project(id));
    },
    element: null,
  },
];
