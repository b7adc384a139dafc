import { Command, CommanderError } from 'commander';
import { SteplineError } from '../errors/SteplineError.ts';
import { checkCommand } from './check.ts';
import { exportCommand, importCommand } from './convert.ts';
import { printEarlyFailure } from './earlyFailure.ts';
import { editCommand } from './edit.ts';
import { exitStatus } from './exitStatus.ts';
import { withCapabilities } from './capabilities.ts';
import { replayCommand } from './replay.ts';
import { runCommand } from './run.ts';
import { serveCommand } from './serve.ts';
import { testCommand } from './test.ts';
import { version } from './version.ts';
import { workerCommand } from './worker.ts';

// A reader such as `head` may close the pipe early, which is not a failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
  process.exit();
});

const program = new Command('stepline')
  .description('Draw logic as flows, and run them.')
  .version(version)
  .showHelpAfterError('Add --help to see the commands and options.')
  .exitOverride();
const commands = [
  editCommand,
  runCommand,
  checkCommand,
  testCommand,
  replayCommand,
  exportCommand,
  importCommand,
  serveCommand,
  workerCommand,
];
for (const command of commands) program.addCommand(withCapabilities(command).copyInheritedSettings(program));

try {
  await program.parseAsync();
} catch (thrown) {
  if (!(thrown instanceof CommanderError)) throw thrown;
  process.exitCode = thrown.exitCode === 0 ? exitStatus.success : exitStatus.unusable;
  const command = commands.find((candidate) => candidate.name() === program.args[0]);
  // "commander.error" is a failure that we raised, and have printed.
  if (command && thrown.exitCode !== 0 && thrown.code !== 'commander.error') {
    const reason = thrown.message.replace(/^error: /, '');
    printEarlyFailure(command, new SteplineError('command-usage', { reason }));
  }
}
