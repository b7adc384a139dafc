import { replace } from 'react-router';
import { paths } from '../paths.ts';
import type { RouteModule } from '../RouteModule.ts';
import { notify } from '../shell/notices.ts';
import { addProject } from '../storage/projects.ts';
import { unpack } from './packing.ts';

export const shareRoutes: RouteModule = [
  {
    path: paths.share,
    async loader() {
      const id = await addProject(await unpack(location.hash.slice(1)));
      notify({ words: (text) => text('share.opened'), isLasting: true });
      return replace(paths.project(id));
    },
    element: null,
  },
];
