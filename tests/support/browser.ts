import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const names = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];
const installed = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
  'C:\\Program Files (x86)\\Microsoft\\Edge\\Application\\msedge.exe',
];

/** Playwright's launch options: for the browser in CHROMIUM_PATH, an installed one, or the one in our dependencies. */
export async function launchOptions() {
  const onPath = (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => names.map((name) => join(folder, name)));
  const found = process.env.CHROMIUM_PATH ?? [...onPath, ...installed].find((path) => existsSync(path));
  if (found) return { executablePath: found };
  if (process.platform !== 'linux' || process.arch !== 'x64') {
    throw new Error('No browser for the tests. Install Chrome, or set CHROMIUM_PATH.');
  }
  // A bare system lacks nss. The package carries it, but unpacks and uses it only where it takes itself to be on AWS.
  process.env.AWS_LAMBDA_JS_RUNTIME ??= 'nodejs20.x';
  const { default: packed } = await import('@sparticuz/chromium');
  return { executablePath: await packed.executablePath() };
}
