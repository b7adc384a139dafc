import { runInNewContext } from 'node:vm';

/** Runs a module's text in V8, and gives what it logged and how its entry ended. With no entry, the text itself is the program. */
export function runInV8(code, entry?, args = []) {
  const logs = [];
  const body = code.replace(/^export default \w+;$/m, '').replace(/^ *export /gm, '');
  const context = {
    console: { log: (...parts) => logs.push(...parts.map(String).join(' ').split('\n')) },
    args: JSON.stringify(args),
  };
  try {
    const result = runInNewContext(
      `'use strict'; ${body}\n;${entry ? `${entry}(...JSON.parse(args))` : 'undefined'}`,
      context,
      { timeout: 5000 },
    );
    return { logs, result: structuredClone(result), hasFailed: false };
  } catch (thrown) {
    if (thrown.name === 'SyntaxError' || thrown.code === 'ERR_SCRIPT_EXECUTION_TIMEOUT')
      throw new Error(`${thrown.message}\n${code}`);
    return { logs, result: undefined, hasFailed: true };
  }
}

export const outcomeOf = ({ logs, result, status }) => ({ logs, result, hasFailed: status === 'error' });
