import { ATOM, pattern, SIDE, words } from './patterns.ts';

// Signs and words that people use for operators, with what JavaScript writes for each.

export const signs: [RegExp, string][] = [
  [/≥|=>(?!\s*[({])/g, '>='],
  [/≤|=</g, '<='],
  [/≠|<>|=\/=|=!|~=/g, '!=='],
  [/([<>!=]) =(?!=)/g, '$1='],
  [/[×·⋅∙]/g, '*'],
  [/÷/g, '/'],
  [/\\/g, '//'],
  [/ \. /g, ' + '],
  [/[−–—]/g, '-'],
  [/∧/g, '&&'],
  [/∨/g, '||'],
  [/¬/g, '!'],
  [/²/g, ' ** 2'],
  [/³/g, ' ** 3'],
  [/½/g, '0.5'],
  [pattern(String.raw`√\s*(${ATOM})`), 'Math.sqrt($1)'],
  [pattern(String.raw`(?<!\|)\|\s*(${SIDE})\s*\|(?!\|)`), 'Math.abs($1)'],
];

export const phrases: [RegExp, string][] = [
  [
    words(
      '(?:is )?(?:at least|(?:greater|more|larger|bigger|higher) than or equal(?: to)?|not (?:less|smaller) than)',
    ),
    '>=',
  ],
  [
    words(
      '(?:is )?(?:at most|(?:less|smaller|lower|fewer) than or equal(?: to)?|no(?:t)? (?:more|greater) than)',
    ),
    '<=',
  ],
  [words('(?:is )?(?:(?:greater|more|larger|bigger|higher|older) than|above|over)|exceeds|is after'), '>'],
  [words('(?:is )?(?:(?:less|smaller|lower|fewer|younger) than|below|under)|is before'), '<'],
  [words("(?:is not|isn't|not) equal(?: to)?|does not equal|is not|isn't|not equals"), '!=='],
  [words('(?:is )?equal to|is the same as|equals|is'), '==='],
  [words('plus'), '+'],
  [words('minus'), '-'],
  [words('times|multiplied by'), '*'],
  [words('divided by'), '/'],
  [words('to the power of'), '**'],
  [words('mod|modulo'), '%'],
  [words('div'), '//'],
  [words('and'), '&&'],
  [words('or'), '||'],
];

/** Phrases that take what stands before and after them. `$n` is `!` if the phrase is denied. */
export const sentences: [string, string][] = [
  [String.raw`(?:is\s+)?(not\s+)?between\s+(${SIDE})\s+and\s+(${SIDE})`, '$n($1 >= $3 && $1 <= $4)'],
  [String.raw`is\s+(not\s+)?(?:empty|blank)`, '$nisEmpty($1)'],
  [String.raw`is\s+(not\s+)?even`, '$n($1 % 2 === 0)'],
  [String.raw`is\s+(not\s+)?odd`, '$n($1 % 2 !== 0)'],
  [String.raw`is\s+(not\s+)?divisible\s+by\s+(${ATOM})`, '$n($1 % $3 === 0)'],
  [String.raw`is\s+(not\s+)?positive`, '$n($1 > 0)'],
  [String.raw`is\s+(not\s+)?negative`, '$n($1 < 0)'],
  [String.raw`is\s+(not\s+)?(?:none|null|nil)`, '$n($1 == null)'],
  [String.raw`(?:is\s+(not\s+)?(?:one\s+of|in))\s+(${ATOM})`, '$n($1 in $3)'],
  [String.raw`(not\s+)in\s+(${ATOM})`, '$n($1 in $3)'],
  [String.raw`(does\s+not\s+)?(?:contains?|includes?)\s+(${ATOM})`, '$n$1.includes($3)'],
  [String.raw`(does\s+not\s+)?(?:starts?|begins?)\s+with\s+(${ATOM})`, '$n$1.startsWith($3)'],
  [String.raw`(does\s+not\s+)?ends?\s+with\s+(${ATOM})`, '$n$1.endsWith($3)'],
];
