import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { examplesFolder } from './cli.ts';

export const exampleNames = readdirSync(examplesFolder)
  .filter((file) => file.endsWith('.flow.json'))
  .map((file) => file.replace('.flow.json', ''));

export const examplePath = (name) => join(examplesFolder, `${name}.flow.json`);
export const exampleText = (name) => readFileSync(examplePath(name), 'utf8');
