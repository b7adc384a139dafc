import type { Feature } from '../Feature.tsx';
import { flowCommands } from './flowCommands.ts';
import { FlowList } from './FlowList.tsx';

export const flowsFeature: Feature = { commands: flowCommands, slots: { sidebar: FlowList } };
