import { DAY_PATTERN, daysIn, readingsOf } from '../mistakes/numbers.ts';
import { withFloorDivision } from '../mistakes/operators.ts';
import { fractionOf } from '../mistakes/syntax.ts';
import { camelCase } from './camelCase.ts';
import { ATOM, LETTER, MASK, pattern, SIDE, WORD } from './patterns.ts';
import { phrases, sentences, signs } from './spellings.ts';

// Rewrites text that does not parse, word by word and sign by sign. Texts in quotes are left as they are.

const secondsPerUnit: Record<string, string> = {
  ms: ' / 1000',
  milli: ' / 1000',
  s: '',
  m: ' * 60',
  h: ' * 3600',
  d: ' * 86400',
};

export interface RespellOptions {
  hasVariable: (name: string) => boolean;
  isText: (name: string) => boolean;
  /** The field is a length of time, so a unit after a number says how many seconds that is. */
  isSeconds: boolean;
  /** Where a spelling can be read in two ways, take the less likely. */
  isSecondReading: boolean;
  /** The name that the node stores into, which people repeat as in `total = total + 1`. */
  target: string | undefined;
}

export function respell(source: string, options: RespellOptions): string {
  const texts: string[] = [];
  const mask = (text: string): string => `${MASK}${texts.push(text) - 1}${MASK}`;
  let code = source
    .replace(
      /(?<![\w"'])(f?)("(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*')|`[^`]*`|[“„«]([^“”"»]*)[”“"»]|"([^“”"]*)”|[‘‚]([^‘’]*)[’‘']|"([^"]*)$/g,
      (whole, _f, quoted?: string, ...curly: unknown[]) => {
        const inner = curly.slice(0, 4).find((part) => part !== undefined) as string | undefined;
        return mask(inner === undefined ? (quoted ?? whole) : JSON.stringify(inner));
      },
    )
    .replace(/[\uff01-\uff5e\u00a0\u3000]/g, (wide) => wide.normalize('NFKC'))
    .trim();
  for (const step of [withoutStatement, withNumbers, withSentences, withOperators, withProducts])
    code = step(code, options, mask);
  return closed(code).replace(
    pattern(`${MASK}(\\d+)${MASK}`),
    (_match, index: string) => texts[Number(index)]!,
  );
}

/** Drops what belongs round an expression in other languages, or in a text. */
function withoutStatement(source: string, { target }: RespellOptions): string {
  const code = source
    .replace(/^=\s*|\s*[;:]$|\s+#.*$/g, '')
    .replace(
      /^(?:if|while|when|elif|return|let|var|const|set)\s+(?!\(.*[,;])(.*?)(?:\s+(?:then|do))?$/is,
      (whole, rest: string) => (/\selse\s/i.test(whole) ? whole : rest),
    )
    .replace(/\$?\{\{\s*(.*?)\s*\}\}|\$\{\s*(.*?)\s*\}/g, (whole, double?: string, single?: string) => {
      const inner = (double ?? single)!;
      return whole === source || pattern(`^${ATOM}$`).test(inner) ? inner : `(${inner})`;
    });
  if (target === undefined || !code.startsWith(target)) return code;
  const rest = code.slice(target.length).trim();
  if (rest === '++' || rest === '--') return `${target} ${rest[0]} 1`;
  const [, operator, value] = /^([-+*/]?)(?::?=(?!=)|<-|←)\s*(.*)$/s.exec(rest) ?? [];
  if (value === undefined) return code;
  return operator
    ? `${target} ${operator} ${operator === '+' || pattern(`^${ATOM}$`).test(value) ? value : `(${value})`}`
    : value;
}

function withNumbers(
  source: string,
  { isSecondReading, isSeconds }: RespellOptions,
  mask: (text: string) => string,
): string {
  const chosen = (readings: string[], otherwise: string): string =>
    (isSecondReading ? readings.at(-1) : readings[0]) ?? otherwise;
  const depthAt = (code: string, index: number): number =>
    code
      .slice(0, index)
      .replace(/(?<![\w)\]])\([^([]*$/, '')
      .split(/[([]/).length - code.slice(0, index).split(/[)\]]/).length;
  return source
    .replace(pattern(String.raw`(?<![\w.${MASK}])(?:${DAY_PATTERN.source})(?![\w.])`), (day) =>
      daysIn(day).length > 0 ? mask(`"${chosen(daysIn(day), day)}"`) : day,
    )
    .replace(/^([\d.,]+)\s*(ms|milli|s|m|h|d)[a-z]*$/i, (whole, digits: string, unit: string) =>
      isSeconds ? `${digits}${secondsPerUnit[unit.toLowerCase()]}` : whole,
    )
    .replace(pattern(String.raw`(?<![\w.])(${WORD})%(?=\s*(?:$|[-+*/),]))`), '($1 / 100)')
    .replace(/[$€£¥]\s?(?=\d)|(?<=\d)\s?[$€£¥]/g, '')
    .replace(/(?<![\w.\ue000])\d{1,3}(?:[ '’]\d{3})+(?!\d)/g, (digits) => digits.replace(/\D/g, ''))
    .replace(/(?<![\w.\ue000])\d+(?:[.,]\d+)+/g, (digits, index: number, code: string) => {
      // Between a call's brackets a comma parts the arguments, unless they are parted by semicolons.
      const isParting =
        depthAt(code, index) > 0 &&
        !/,0\d/.test(digits) &&
        !code.includes(';') &&
        code[index + digits.length] !== '%';
      return isParting ? digits : chosen(readingsOf(digits), digits);
    })
    .replace(/(?<![\w.\ue000])0+(?=\d)/g, '')
    .replace(
      pattern(String.raw`^(${SIDE})\s*([-+])\s*(\d+(?:\.\d+)?)\s?%$`),
      (whole, base: string, sign: string, digits: string) =>
        // On a pocket calculator, `price + 19%` adds that share of the price.
        isSecondReading || /[-+%]/.test(base) || (/^[\d.]+$/.test(base) && Number(base) <= 1)
          ? whole
          : `${base} * ${fractionOf(100 + Number(sign + digits))}`,
    )
    .replace(
      /(?<![\w.\ue000])(\d+(?:\.\d+)?)\s?%(\s+of\b|(?=\s*(?:$|[-+*/),;:?<>=!&|\]])))/gi,
      (_match, digits: string, of: string) => fractionOf(digits) + (of ? ' *' : ''),
    );
}

function withSentences(source: string, { isText }: RespellOptions): string {
  let code = source
    .replace(
      pattern(String.raw`(${ATOM})\[::-1\]`),
      (_match, list: string) => `[...${list}].reverse()${isText(list) ? '.join("")' : ''}`,
    )
    .replace(
      pattern(String.raw`^\[(.+?)\s+for\s+(${WORD})\s+in\s+(${ATOM})(?:\s+if\s+(.+))?\]$`),
      (_match, value: string, name: string, list: string, test?: string) =>
        `${list}${test ? `.filter((${name}) => (${test}))` : ''}${value === name && test ? '' : `.map((${name}) => (${value}))`}`,
    )
    .replace(/^if\s+(.+?)\s+then\s+(.+?)\s+else\s+(.+)$/is, '$1 ? $2 : $3')
    .replace(/^(.+?)\s+if\s+(.+?)\s+else\s+(.+)$/s, '$2 ? $1 : $3')
    .replace(
      pattern(String.raw`(${ATOM})\[([^\[\]:?]*):([^\[\]:]*)\]`),
      (_match, list: string, from: string, to: string) =>
        `${list}.slice(${from.trim() || '0'}${to.trim() && `, ${to.trim()}`})`,
    )
    .replace(/(?<![\w.])(-?\d+)\s*(?:\.\.|\bto\b)\s*(\w+)/g, 'range($1, $2)')
    .replace(/^\{([^{}:]*,[^{}:]*)\}$/, '[$1]');
  for (const [phrase, written] of sentences) {
    code = code.replace(
      pattern(
        String.raw`(?<![${LETTER}\d_$.])(?!(?:and|or|not)\b)(${SIDE})\s+${phrase}(?![${LETTER}\d_$])`,
        'i',
      ),
      (_match, ...groups: (string | undefined)[]) => {
        const form =
          groups[1] === undefined ? written.replace(/^\$n\((.*)\)$|^\$n/, '$1') : written.replace('$n', '!');
        return form.replace(/\$(\d)/g, (_mark, number: string) => groups[Number(number) - 1]!);
      },
    );
  }
  return code;
}

function withOperators(source: string, { hasVariable }: RespellOptions): string {
  // As functions, these are a spreadsheet's. They are translated once the text parses.
  let code = source
    .replace(/(?<=^|[(,;!&|=+*/-]\s*)(if|and|or|mod)(?=\()/gi, (name) => `${name.toUpperCase()}\ue001`)
    .replaceAll(';', ',');
  const hasArrow = /\.\w+\(\(?\w+(, ?\w+)?\)? ?=>/.test(code);
  for (const [sign, written] of signs)
    code = code.replace(sign, (...match: string[]) =>
      match[0] === '=>' && hasArrow ? '=>' : written.replace('$1', match[1]!),
    );
  for (const [phrase, written] of phrases)
    code = code.replace(phrase, (found, index: number) =>
      code[index + found.length] === '\ue001' || hasVariable(found) ? found : written,
    );
  code = code
    .replaceAll('\ue001', '')
    .replace(/(?<![=!<>+\-*/])=(?![=>])/g, '===')
    .replace(/={4,}/g, '===');
  // `not` binds less tightly than a comparison.
  code = code.replace(
    pattern(String.raw`(?<![\w$.])not\b\s*(${SIDE}(\s*(?:[<>]=?|[=!]==?|\bin\b)\s*${SIDE})?)`, 'i'),
    (_match, denied: string) => (pattern(`^${ATOM}$`).test(denied) ? `!${denied}` : `!(${denied})`),
  );
  // `age > 18 && < 65`
  const first = pattern(String.raw`(${SIDE})\s*(?:[<>]=?|[=!]==?)`).exec(code)?.[1];
  if (first)
    code = code.replace(
      /(^|&&|\|\|)(\s*)(?=[<>]|[=!]=)/g,
      (_match, before: string, gap: string) => `${before}${gap}${first} `,
    );
  return withFloorDivision(code.replaceAll(MASK, 'ǂ'))
    .replaceAll('ǂ', MASK)
    .replace(pattern(String.raw`(?<=^|[(=,*/+-]\s*)-(${ATOM})\s*\*\*\s*(${ATOM})`), '-($1 ** $2)');
}

/** `2x`, `3 x 4`, `(a + b)c` and `a b`. */
function withProducts(source: string, { hasVariable }: RespellOptions): string {
  const isFactor = (name: string): boolean =>
    hasVariable(name) || /^(pi|π|Math|sqrt|sin|cos|tan)$/.test(name) || name.split('').every(hasVariable);
  return (
    source
      .replace(/(?<=[\w)]) [xX] (?=[\w(])|(?<=\d)x(?=\d)/g, (sign, index: number) =>
        /(^|\D)0$/.test(source.slice(0, index)) && sign === 'x' ? sign : ' * ',
      )
      .replace(
        pattern(String.raw`((?<![${LETTER}\d_$.${MASK}])\d+(?:\.\d+)?(?![\d.]|e[-+]?\d)|\))\s?(${WORD})`),
        (whole, before: string, name: string, index: number, code: string) => {
          // In `days < 7 days`, the second is a unit.
          const isUnit =
            /\d \p{L}{3}/u.test(whole) &&
            /[<>=]\s*$/.test(code.slice(0, index)) &&
            code.slice(0, index).includes(name);
          return isUnit ? before : isFactor(name) ? `${before} * ${name}` : whole;
        },
      )
      .replace(pattern(String.raw`(?<![${LETTER}\d_$.])${WORD}(?: ${WORD})+`), (run) => {
        const parts = run.split(' ');
        const name = [camelCase(run), parts.join('_'), parts.join('')].find(hasVariable);
        return name ?? (parts.every((part) => part.length <= 2 && isFactor(part)) ? parts.join(' * ') : run);
      })
      // `"Hello " name`
      .replace(
        pattern(
          String.raw`(?<=${MASK}\d+${MASK})\s*(?=${WORD})(?!in\b)|(?<=[${LETTER})](?<!\bin|\btypeof))\s*(?=${MASK}\d+${MASK})`,
        ),
        ' + ',
      )
  );
}

/** Closes the round and square brackets that are still open, unless nothing has been typed after the last. */
function closed(code: string): string {
  if (/[([]$/.test(code)) return code;
  const open: string[] = [];
  for (const character of code) {
    if (character === '(' || character === '[') open.push(character === '(' ? ')' : ']');
    else if (character === open.at(-1)) open.pop();
  }
  return code + open.reverse().join('');
}
