// Splits a command into words as bash or Windows' cmd would. The packages for this either lack bash's $'…', which
// browsers write, or cannot tell a variable from a quoted dollar sign; none reads cmd.
import { SteplineError } from '../../errors/SteplineError.ts';
import { MARK, marked, type Marked } from './marked.ts';

export interface ShellCommand {
  words: Marked[];
  /** Whatever follows the command, such as a pipe or a second command. */
  rest: string;
}

/** Stands for `$(…)`, whose command cannot be run here. */
export const COMMAND_OUTPUT = 'COMMAND_OUTPUT';

/** A backslash that ends a line, or has lost its line end on a web page. PowerShell's is a backtick. */
const GAP = /(?:[^\S\n]|[\\`][^\S\n]*\n|(?<=\s)\\(?=\s|$)|\n(?=\s*-))+/y;
const END = /[\n|;]|&(?=[&\s>]|$)|(?<=\s)(?:#|\d>)|>|<(?![\w -]+>)/y;
/** `$filter=` in a query is a parameter's name, although a shell would not think so. */
const VARIABLE =
  /\$\{([a-z_]\w*)[^{}]*\}|\$(?!(?<=[?&]\$)\w+=)(?:env:)?([a-z_]\w*)|\$\((?:[^()]|\([^()]*\))*\)/iy;
const BACKTICKS = /`[^`\n]+`/y;
/** Word processors and blogs curl the quotes. */
const QUOTED = /\$'((?:[^'\\]|\\[^])*)'|'([^']*)'|‘([^’]*)’|[“”]([^“”]*)[“”]/y;
const BARE = /\\\n|\\([^])|<[\w -]+>|[^'"]/y;
const IN_DOUBLE_QUOTES = /\\\n|\\([$`"\\])|[^"]/y;

const controls: Record<string, string> = {
  a: '\x07',
  b: '\b',
  e: '\x1b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  v: '\v',
};

/** Firefox writes a character up to U+00FF as one `\x` escape, where bash would want its bytes in UTF-8. */
function fromBytes(escapes: string): string {
  const bytes = escapes
    .split('\\')
    .slice(1)
    .map((one) => (one.startsWith('x') ? parseInt(one.slice(1), 16) : parseInt(one, 8)));
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(Uint8Array.from(bytes));
  } catch {
    return bytes.map((byte) => String.fromCharCode(byte)).join('');
  }
}

function withoutEscapes(quoted: string): string {
  const text = quoted.replace(
    /((?:\\x[\da-fA-F]{1,2}|\\[0-7]{1,3})+)|\\(u[\da-fA-F]{1,4}|U000[\da-fA-F]{5})|\\([^])/g,
    (escape, bytes?: string, point?: string, letter = '') => {
      if (bytes) return fromBytes(bytes);
      if (point) return String.fromCodePoint(parseInt(point.slice(1), 16));
      return controls[letter as string] ?? (/['"\\?]/.test(escape[1]!) ? escape[1]! : escape);
    },
  );
  if (text.includes(MARK)) throw new SteplineError('curl-binary');
  return text;
}

function bashWords(source: string): ShellCommand {
  let at = 0;
  const take = (pattern: RegExp): RegExpExecArray | null => {
    pattern.lastIndex = at;
    const found = pattern.exec(source);
    if (found) at = pattern.lastIndex;
    return found;
  };
  const expansionOr = (plain: RegExp): Marked => {
    const variable = take(VARIABLE) ?? take(BACKTICKS);
    if (variable) return marked(variable[1] ?? variable[2] ?? COMMAND_OUTPUT);
    const found = take(plain);
    if (!found) throw new SteplineError('curl-unfinished');
    return found[0] === '\\\n' ? '' : (found[1] ?? found[0]);
  };
  const nextPart = (): Marked => {
    const quoted = take(QUOTED);
    if (quoted) return quoted[1] === undefined ? quoted.slice(2).join('') : withoutEscapes(quoted[1]);
    if (!take(/"/y)) return expansionOr(BARE);
    let part = '';
    while (!take(/"/y)) part += expansionOr(IN_DOUBLE_QUOTES);
    return part;
  };

  const words: Marked[] = [];
  let isInWord = false;
  while (at < source.length) {
    const start = at;
    if (isInWord && take(/\\\n(?=[^\s-])/y)) continue;
    if (take(GAP)) isInWord = false;
    else if (take(END)) return { words, rest: source.slice(start) };
    else {
      words.push((isInWord ? words.pop()! : '') + nextPart());
      isInWord = true;
    }
  }
  return { words, rest: '' };
}

/** `%C3%A9` is an escape in an address, and `%API_KEY%` a variable. */
const withCmdVariables = (text: string): Marked =>
  text.replace(/%((?![A-F]{2}[A-Z]*%)[A-Z][A-Z_]{2,})%/g, (_all, name: string) => marked(name));

/** cmd reads the line first and takes out its carets. The program then splits what is left by its own rules. */
function cmdWords(source: string): ShellCommand {
  const [line = ''] = /^(?:\^[^\S\n]*\n\n?|\^[^]|"[^"\n]*"|[^\n|&>])*/.exec(source) ?? [];
  const plain = withCmdVariables(line).replace(
    /\^[^\S\n]*\n(\n?)|\^([^])|"[^"\n]*"/g,
    (quoted, newline?: string, escaped?: string) => newline ?? escaped ?? quoted,
  );
  // Browsers, which write ^", double every backslash. Otherwise only those before a quote are escapes.
  const parts = line.includes('^"') ? /\\[\\"]|""|[^]/g : /\\\\(?=\\*")|\\"|""|[^]/g;
  const words: Marked[] = [];
  let [isInWord, isQuoted] = [false, false];
  for (const [part] of plain.matchAll(parts)) {
    if (!isQuoted && /\s/.test(part)) {
      isInWord = false;
      continue;
    }
    if (part === '"') isQuoted = !isQuoted;
    const isOnlyQuoting = part === '"' || (part === '""' && !isQuoted);
    words.push((isInWord ? words.pop()! : '') + (isOnlyQuoting ? '' : part.at(-1)!));
    isInWord = true;
  }
  if (isQuoted) throw new SteplineError('curl-unfinished');
  return { words, rest: source.slice(line.length) };
}

/** Reads what follows the command's name. */
export function shellWords(source: string): ShellCommand {
  if (source.includes(MARK)) throw new SteplineError('curl-binary');
  const isCmd = /^[^'"]*\^"|^.*\s\^[^\S\n]*\n|^[^']*"\{""/.test(source);
  const command = isCmd ? cmdWords(source) : bashWords(source);
  // These would turn into marks when they are decoded.
  if (command.words.some((word) => /%00|\\u0000/.test(word))) throw new SteplineError('curl-binary');
  return command;
}
