import { isEverydayName } from '../../expression/builtins/everyday/descriptions.ts';
import type { Region } from '../../expression/Region.ts';
import { everydaySources } from './everydaySources.ts';

/** The functions of exported code that give the project's region, by their names. */
export const regionFunctions = new Map<string, keyof Region>([
  ['projectTimeZone', 'timeZone'],
  ['projectLocale', 'locale'],
]);

const errorSource = String.raw`function everydayError(code«: string», message«: string», values«: Record<string, string | number>»)«: Error» {
  return Object.assign(new Error(message.replace(/\{(\w+)\}/g, (_match, key) => String(values[key]))), { code });
}`;

/** Every declaration that the everyday functions may need, by its name. */
export function everydayDeclarations(region: Region): Map<string, string> {
  const getters = [...regionFunctions].map(([name, key]): [string, string] => {
    const text = JSON.stringify(region[key]).replaceAll('«', '\\xab').replaceAll('»', '\\xbb');
    return [name, `function ${name}()«: string» {\n  return ${text};\n}`];
  });
  const all = Object.entries(everydaySources);
  return new Map([
    ...getters,
    ...all.filter(([name]) => isEverydayName(name)),
    ...all.filter(([name]) => !isEverydayName(name)),
    ['everydayError', errorSource],
  ]);
}

/**
 * The declarations of these everyday functions and of all that they call. No everyday function calls another, so
 * each keeps its name, and only the rest get theirs from `freeName`.
 */
export function everydayCode(
  used: Set<string>,
  region: Region,
  freeName: (stem: string) => string,
): string[] {
  if (used.size === 0) return [];
  const declarations = everydayDeclarations(region);
  const needed = new Set(used);
  const texts = new Map<string, string>();
  // Iterating a Set visits items added meanwhile. Texts in quotes are matched only so that they are passed over.
  for (const name of needed) {
    const text = declarations.get(name)!.replace(/"(?:\\.|[^"\\\n])*"|\w+/g, (word) => {
      if (!declarations.has(word) || isEverydayName(word)) return word;
      needed.add(word);
      return freeName(word);
    });
    texts.set(name, text);
  }
  return [...declarations.keys()].flatMap((name) => texts.get(name) ?? []);
}
