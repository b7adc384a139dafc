import type { Feature } from '../Feature.tsx';
import { settingsCommand } from './settingsCommand.ts';

export const settingsFeature: Feature = { commands: { projectSettings: settingsCommand } };
