import { accountRoutes } from './account/routes.ts';
import { editorRoutes } from './editor/routes.ts';
import { galleryRoutes } from './gallery/routes.ts';
import { projectsRoutes } from './projects/routes.ts';
import { publishedRoutes } from './published/routes.ts';
import { referenceRoutes } from './reference/routes.ts';
import type { RouteModule } from './RouteModule.ts';
import { runsRoutes } from './runs/routes.ts';
import { settingsRoutes } from './settings/routes.ts';
import { shareRoutes } from './share/routes.ts';
import { tokensRoutes } from './tokens/routes.ts';

/** In the order of the menu. */
export const builtInModules: RouteModule[] = [
  projectsRoutes,
  editorRoutes,
  publishedRoutes,
  runsRoutes,
  tokensRoutes,
  galleryRoutes,
  referenceRoutes,
  settingsRoutes,
  accountRoutes,
  shareRoutes,
];
