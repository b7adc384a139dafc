import { editorRoutes } from './editor/routes.ts';
import { galleryRoutes } from './gallery/routes.ts';
import { projectsRoutes } from './projects/routes.ts';
import { referenceRoutes } from './reference/routes.ts';
import type { RouteModule } from './RouteModule.ts';
import { settingsRoutes } from './settings/routes.ts';
import { shareRoutes } from './share/routes.ts';

/** In the order of the menu. */
export const builtInModules: RouteModule[] = [
  projectsRoutes,
  editorRoutes,
  galleryRoutes,
  referenceRoutes,
  settingsRoutes,
  shareRoutes,
];
