import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Command } from 'commander';
import { builtInPlans, typesOf, type Capabilities } from '../nodes/plans.ts';
import { messageOf, SteplineError } from '../errors/SteplineError.ts';
import type { HostNode } from '../nodes/defineNode.ts';
import type { NodeTypes } from '../nodes/types.ts';
import { printEarlyFailure } from './earlyFailure.ts';

export interface CapabilityOptions {
  capabilities: Capabilities;
  types: NodeTypes;
}

/** Every node type that a module exports, by name, by default or in a list. */
async function loadNodes(path: string): Promise<HostNode[]> {
  const exported = Object.values(
    (await import(pathToFileURL(resolve(path)).href)) as object,
  ).flat() as unknown[];
  const nodes = [...new Set(exported)].filter(
    (value): value is HostNode => typeof value === 'object' && value !== null && 'type' in value,
  );
  if (nodes.length === 0) throw new Error('it exports none.');
  return nodes;
}

function reasonOf(thrown: unknown): string {
  return (thrown as NodeJS.ErrnoException | undefined)?.code === 'ERR_UNKNOWN_FILE_EXTENSION'
    ? 'this Node cannot load such a file. Compile TypeScript to JavaScript first, or use Node 22.18 or later.'
    : messageOf(thrown);
}

/**
 * Adds `--nodes` and `--plan`, and passes the action what they resolve to, as the options `capabilities` and `types`.
 */
export function withCapabilities(command: Command): Command {
  return command
    .option('--nodes <module>', 'a JavaScript module that exports node types of your own; it is run')
    .option('--plan <name>', `allow only the nodes of a plan: ${builtInPlans.join(', ')}`)
    .hook('preAction', async () => {
      const { nodes, plan } = command.opts<{ nodes?: string; plan?: string }>();
      try {
        const capabilities = { nodes: nodes === undefined ? [] : await loadNodes(nodes), plan };
        command.setOptionValue('capabilities', capabilities).setOptionValue('types', typesOf(capabilities));
      } catch (thrown) {
        const error =
          thrown instanceof SteplineError
            ? thrown
            : new SteplineError('nodes-module', { reason: reasonOf(thrown) });
        const file = error.code === 'nodes-module' ? nodes : undefined;
        printEarlyFailure(command, error, file);
        command.error(file === undefined ? error.message : `${file}: ${error.message}`);
      }
    });
}
