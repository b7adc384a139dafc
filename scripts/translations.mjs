// Lists the English messages that a translation lacks. The editor shows those in English, so only --strict fails.
import { readdirSync, readFileSync } from 'node:fs';
import { runnerImport } from 'vite';

const { module } = await runnerImport('./src/ui/messages/en.ts', { configFile: false, logLevel: 'error' });
const folder = 'src/ui/translations';

for (const file of readdirSync(folder)) {
  const translated = JSON.parse(readFileSync(`${folder}/${file}`, 'utf8'));
  const missing = Object.keys(module.english).filter((id) => !Object.hasOwn(translated, id));
  if (missing.length === 0) continue;
  console.log(`${folder}/${file} lacks ${missing.join(', ')}`);
  if (process.argv.includes('--strict')) process.exitCode = 1;
}
