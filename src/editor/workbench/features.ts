import { arrangeFeature } from '../arrange/feature.ts';
import { canvasFeature } from '../canvas/feature.ts';
import { debuggerFeature } from '../debugger/feature.tsx';
import type { Feature } from '../Feature.tsx';
import { filesFeature } from '../files/feature.tsx';
import { flowsFeature } from '../flows/feature.ts';
import { historyFeature } from '../history/feature.tsx';
import { liveFeature } from '../live/feature.tsx';
import { paletteFeature } from '../palette/feature.tsx';
import { problemsFeature } from '../problems/feature.tsx';
import { propertiesFeature } from '../properties/feature.tsx';
import { runningFeature } from '../running/feature.tsx';
import { searchFeature } from '../search/feature.tsx';
import { settingsFeature } from '../settings/feature.ts';
import { testingFeature } from '../testing/feature.tsx';
import { variablesFeature } from '../variables/feature.ts';

/** The one list of the editor's features. Their tabs, buttons and panels appear in this order. */
export const features: Feature[] = [
  runningFeature,
  historyFeature,
  variablesFeature,
  problemsFeature,
  testingFeature,
  flowsFeature,
  settingsFeature,
  paletteFeature,
  canvasFeature,
  arrangeFeature,
  debuggerFeature,
  filesFeature,
  searchFeature,
  liveFeature,
  propertiesFeature,
];
