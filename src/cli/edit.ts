import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { Command } from 'commander';
import { SteplineError } from '../errors/SteplineError.ts';
import { parseProject } from '../project/parse.ts';
import { describeError } from './describeError.ts';
import { exitStatus } from './exitStatus.ts';
import type { CapabilityOptions } from './capabilities.ts';
import { wholeNumber } from './options.ts';
import { checkWritable } from './outputFile.ts';
import { readBytes, systemReason } from '../host/readFile.ts';

/** A browser keeps its projects per port, so the default must not change. */
const DEFAULT_PORT = 4870;
const SPARE_PORTS = 20;

interface Options extends CapabilityOptions {
  port?: number;
  open: boolean;
}

export const editCommand = new Command('edit')
  .description('serve the editor on this computer, and print its address')
  .argument('[file]', 'a *.flow.json file to edit in place; it is created if it does not exist')
  .option('--port <n>', `the port; 0 picks a free one (default: ${DEFAULT_PORT})`, wholeNumber(0, 65_535))
  .option('--no-open', 'do not open a browser')
  .action(edit);

/** Says why a file cannot be edited, if it cannot. */
function whyUneditable(file: string): string | undefined {
  try {
    if (existsSync(file)) parseProject(readBytes(file));
    else checkWritable(file, []);
    return undefined;
  } catch (thrown) {
    if (!(thrown instanceof SteplineError)) throw thrown;
    return describeError(file, thrown.report());
  }
}

async function edit(file: string | undefined, options: Options): Promise<void> {
  const reason = file === undefined ? undefined : whyUneditable(file);
  if (reason !== undefined) {
    process.stderr.write(`${reason}\n`);
    process.exitCode = exitStatus.unusable;
    return;
  }
  // Loaded late, so that the other commands start without it.
  const { serveEditor } = await import('../server/serveEditor.ts');
  const ports =
    options.port === undefined
      ? Array.from({ length: SPARE_PORTS }, (_, n) => DEFAULT_PORT + n)
      : [options.port];
  let port: number;
  try {
    port = await serveEditor({
      appFolder: new URL('../app/', import.meta.url),
      ports,
      file: file && resolve(file),
      capabilities: options.capabilities,
    });
  } catch (thrown) {
    process.stderr.write(
      `Cannot listen on port ${ports[0]}: ${systemReason(thrown)}. Choose another with --port.\n`,
    );
    process.exitCode = exitStatus.unusable;
    return;
  }
  const address = `http://127.0.0.1:${port}/`;
  process.stdout.write(`Stepline is at ${address}\nPress Ctrl+C to stop.\n`);
  if (options.port === undefined && port !== DEFAULT_PORT) {
    process.stderr.write(
      `Port ${DEFAULT_PORT} is taken. Projects that the browser saved there do not show on this port.\n`,
    );
  }
  if (!options.open) return;
  const { default: open } = await import('open');
  // The address is printed, so a machine with no browser needs no error.
  await open(address).then(
    (browser) => browser.on('error', () => undefined),
    () => undefined,
  );
}
