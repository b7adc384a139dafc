import type { HelperName } from '../../nodes/code.ts';
import { requestHelper } from './requestHelper.ts';

// Text between « and » is for TypeScript only. The importer recognises a helper by its text, so when you change a
// released one, add its old digest to `fromCode/recogniseHelper.ts`.

export const helperSources: Record<HelperName, string> = {
  show: String.raw`/** A value as it appears in a text: lists and objects as JSON. */
function show(value«: unknown»)«: string» {
  if (value instanceof Date) return Number.isNaN(value.getTime()) ? "Invalid Date" : value.toISOString();
  if (typeof value !== "object" || value === null || value instanceof RegExp) return String(value);
  return JSON.stringify(value, (_key, item) => {
    if (typeof item === "bigint" || item instanceof RegExp) return String(item);
    return item instanceof Map || item instanceof Set ? [...item] : item;
  });
}`,

  write: String.raw`/** Writes text without ending the line. A browser's console gets each line once it is whole. */
function write(text«: string»)«: void» {
  const host«: any» = globalThis;
  if (host.process?.stdout) return void host.process.stdout.write(text);
  const lines = ((host.openLine ?? "") + text).split("\n");
  host.openLine = lines.pop();
  for (const line of lines) console.log(line);
}`,

  ask: String.raw`/** Reads an answer: a line of standard input, or in a browser from a dialog. */
«function ask(question: string): Promise<string>;
function ask(question: string, type: "number" | "integer"): Promise<number>;
function ask(question: string, type: "boolean"): Promise<boolean>;
»async function ask(question«: string», type = "string")«: Promise<string | number | boolean>» {
  const host«: any» = globalThis;
  const stdin = host.process?.stdin;
  let line = stdin ? undefined : host.prompt(question);
  if (stdin) {
    host.process.stderr.write(question + " ");
    const input = (host.unreadInput ??= { text: "", chunks: stdin.setEncoding("utf8")[Symbol.asyncIterator]() });
    stdin.ref?.();
    while (!input.text.includes("\n")) {
      const { done, value } = await input.chunks.next();
      if (done) break;
      input.text += value;
    }
    stdin.unref?.();
    const [first, ...rest] = input.text.split("\n");
    if (input.text !== "") line = first.replace(/^\ufeff|\r$/g, "");
    input.text = rest.join("\n");
  }
  const fault = (code«: string», message«: string») => Object.assign(new Error(message), { code });
  if (typeof line !== "string") throw fault("answer-missing", "There is no answer left.");
  if (type === "string") return line;
  const answer = line.normalize("NFKC").trim().replace(/[\u0660-\u0669\u06f0-\u06f9]/g, (digit) => String(digit.charCodeAt(0) % 16));
  if (type === "boolean") {
    if (/^(true|yes|y|1|false|no|n|0)$/i.test(answer)) return /^[ty1]/i.test(answer);
    throw fault("answer-not-boolean", '"' + answer + '" is neither yes nor no. Type yes, no, true or false.');
  }
  if (type === "integer" && !/^[-+−]?\d+([.,\u066b]0{0,2})?$/.test(answer)) {
    throw fault("answer-not-integer", '"' + answer + '" cannot be read as a whole number. Type only digits, such as 42.');
  }
  if (/^[-+]?[1-9]\d{0,2}(,\d{3})+(\.\d+)?$/.test(answer)) throw fault("answer-ambiguous", "Leave out the comma.");
  const digits = (type === "integer" ? answer.replace(/[.,\u066b].*/, "") : answer).replace("−", "-").replace(/[,\u066b]/, ".");
  if (/^[-+]?\d{16,}$/.test(digits) && Number(digits).toLocaleString("en", { useGrouping: false }) !== String(BigInt(digits))) {
    throw fault("answer-too-long", '"' + answer + '" has too many digits to be held exactly as a number.');
  }
  if (/^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(digits) && Number.isFinite(Number(digits))) return Number(digits);
  throw fault("answer-not-number", '"' + answer + '" is not a number. Type digits, such as 42 or 3.5.');
}`,

  wait: String.raw`function wait(seconds«: any»)«: Promise<void>» {
  return new Promise((resolve) => setTimeout(resolve, seconds * 1000));
}`,

  request: requestHelper,

  required: String.raw`/** A server would take the word "undefined" or "NaN" for real data. */
function required«<T>»(value«: T»)«: T» {
  if (value !== undefined && !Number.isNaN(value instanceof Date ? value.getTime() : value)) return value;
  const message = "A value gives " + String(value) + ", so the request was not sent.";
  throw Object.assign(new Error(message), { code: "http-no-value" });
}`,

  pathPart: String.raw`/** A value as one part of a path. No encoding keeps dots alone from climbing to the parent. */
function pathPart(value«: any»)«: string» {
  if (value !== "." && value !== "..") return encodeURIComponent(value);
  const message = 'The value "' + value + '" would change the path of the address, so it cannot be put into it.';
  throw Object.assign(new Error(message), { code: "http-dot-segment" });
}`,

  secret: String.raw`function secret(name«: string»)«: string» {
  const host«: any» = globalThis;
  const value = host.process?.env["STEPLINE_SECRET_" + name];
  if (!value) throw new Error("Set the environment variable STEPLINE_SECRET_" + name + ".");
  return value;
}`,

  describeError: String.raw`/** What was thrown, as plain data. */
function describeError(thrown«: any»)«: any» {
  return { name: thrown.name, code: "javascript", message: thrown.message, ...thrown };
}`,

  iterate: String.raw`function iterate(items«: any»)«: any» {
  return items[Symbol.iterator]();
}`,
};

/** The globals that generated code uses, and that a user's name could shadow. */
const usedGlobals =
  /(?<![.\w"])(console|fetch|setTimeout|Error|Headers|AbortSignal|URLSearchParams|TextDecoder|TextEncoder|Uint8Array|btoa|Promise|Symbol|Intl|Reflect)(?=[.(])/g;

export function helperText(
  helper: HelperName,
  name: string,
  isTyped: boolean,
  isHidden: (name: string) => boolean,
): string {
  return finishedText(
    helperSources[helper].replaceAll(`function ${helper}`, `function ${name}`),
    isTyped,
    isHidden,
  );
}

/** Keeps or drops a source's types, and reaches the globals that a user's name hides through `globalThis`. */
export function finishedText(source: string, isTyped: boolean, isHidden: (name: string) => boolean): string {
  return source
    .replace(/«(.*?)»/gs, isTyped ? '$1' : '')
    .replace(usedGlobals, (global) => (isHidden(global) ? `globalThis.${global}` : global));
}
