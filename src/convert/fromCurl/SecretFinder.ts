import { nameError } from '../../expression/names.ts';
import { mapLiterals, MARK, marked, type Marked } from './marked.ts';
import { COMMAND_OUTPUT } from './shellWords.ts';

/** `apiKey` and `X-Api-Key` give `API_KEY`. */
function constantCase(name: string): string {
  return name
    .replace(/^x-/i, '')
    .replace(/(?<=[a-z\d])(?=[A-Z])/g, '_')
    .toUpperCase()
    .replace(/[^A-Z\d]+/g, '_')
    .replace(/^[_\d]+|_$/g, '');
}

const SECRET_NAME =
  /(?:TOKEN|SECRET|PASS(?:WORD|WD|WORT|PHRASE|CODE)|CREDENTIALS?|AUTHORIZATION|AUTHENTICATION|SIGNATURE|ASSERTION|COOKIE|SESS(?:ION)?_?ID|(?:API|APP|ACCESS|AUTH|SECRET|PRIVATE|LICENSE|SUBSCRIPTION)_?KEY|(?:^|_)(?:AUTH|PASS|PWD?|PIN|OTP|JWT|SIG|CSRF|XSRF|APPID|SESSION|BEARER|CODE_VERIFIER))(?:_?(?:\d+|CONFIRM\w*|VALUE|HASH))?$/;
/** These tell a server where to go on, or what to sort by. */
const NO_SECRET_NAME =
  /(?:PAGE|NEXT|CONTINUATION|PAGINATION|SYNC|IDEMPOTENCY|SORT|PARTITION|PUBLIC)_?(?:TOKEN|KEY)$/;
/** What documentation writes where the reader's own secret belongs. */
const STAND_IN =
  /^(?:<.*>|\{.*\}|\[.*\]|(?:[Yy]our|YOUR|INSERT|REPLACE)[_ -].*|[xX]{4,}|\*+|\.{3}|[A-Z_]*(?:TOKEN|KEY))$/;

/** Tokens that their issuers have made recognisable, and addresses that are a secret in themselves. */
const TOKEN =
  /(?<![\w-])(?:eyJ[\w-]{8,}\.[\w-]{8,}\.[\w-]*|(?:sk-|[sr]k_(?:live|test)_|gh[pousr]_|github_pat_|glpat-|xox[abpr]-|AIza)[\w-]{16,})|(?<=\/bot\d{5,12}:|\/services\/T\w{5,15}\/B\w{5,15}\/|\/api\/webhooks\/\d{5,25}\/)[\w-]{20,}/g;
/** Each captures what comes before a value, the name in that, and the value. */
const NAMED_VALUES = [
  /((?<![\w-])([\w-]+)=)([^\s&;"'<>#]+)/g,
  /((?<![\w-])([\w-]+)["']?\s*[:=]\s*")((?:[^"\\]|\\.)+)/g,
  /((?<![\w-])([\w-]+)["']?\s*[:=]\s*')([^']+)/g,
  /(<(?:\w+:)?([\w-]+)(?:\s[^<>]*)?>)([^<]*[^<\s][^<]*)(?=<\/)/g,
  /(name="([^"]+)"\r?\n\r?\n)([^\r\n]+)/g,
];
const USER_INFO = /(?<=:\/\/[^\s/:@]{0,100}:)[^\s/@]+(?=@)/g;
/** A shorter secret may well occur elsewhere by chance. */
const DISTINCTIVE_LENGTH = 8;

export const looksRandom = (value: string): boolean =>
  /^[\w+/=.~-]{16,}$/.test(value) && /\d/.test(value) && /[a-z]/i.test(value);

/** `key` and `code` mostly name plain data, so their value decides, except for a `key` in a header or a query. */
function isSecret(name: string, value: string, isKeySecret = false): boolean {
  const words = constantCase(name);
  if (NO_SECRET_NAME.test(words) || /^(?:true|false|null|)$/.test(value)) return false;
  if (SECRET_NAME.test(words)) return true;
  return /(?:^|_)KEY$/.test(words)
    ? isKeySecret || looksRandom(value)
    : words === 'CODE' && looksRandom(value);
}

/** Finds the tokens and passwords in the parts of one command, and puts `secrets.NAME` in their place. */
export class SecretFinder {
  /** By name. A secret has no value if the command only says where it belongs. */
  readonly secrets = new Map<string, string | undefined>();
  /** The shell's variables that are no secrets. */
  readonly variables = new Set<string>();
  private readonly site: string;
  private readonly isTaken: (name: string, value: string) => boolean;

  /** Names begin with the site's, since outside the editor one name has one value for every host. */
  constructor(host: string, isTaken: (name: string, value: string) => boolean) {
    const labels = host
      .replace(/:\d+$/, '')
      .replace(/\.(?:com?|org|gov|ac)(?=\.\w\w$)/, '')
      .split('.');
    this.site = constantCase(labels.at(-2) ?? '');
    this.isTaken = isTaken;
  }

  /** Hides a value that is a secret as a whole. */
  hide(name: string, value: Marked): Marked {
    if (!value.includes(MARK)) return value && this.add(name, STAND_IN.test(value) ? undefined : value);
    return value
      .split(MARK)
      .map((part, index) => {
        if (index % 2 === 0) return /\w/.test(part) ? this.add(name, part) : part;
        return part === COMMAND_OUTPUT ? this.add(name, undefined) : this.ofVariable(part);
      })
      .join('');
  }

  /** A secret that the command would ask for. */
  askFor(name: string): Marked {
    return this.add(name, undefined);
  }

  /** Hides a value if its name says that it is a secret, and otherwise the secrets inside it. */
  inField(name: string, value: Marked, { isKeySecret = false } = {}): Marked {
    return isSecret(name, value, isKeySecret) ? this.hide(name, value) : this.inText(value);
  }

  inText(text: Marked): Marked {
    let result = text
      .split(MARK)
      .map((part, index) => {
        if (index % 2 === 0) return part;
        if (isSecret(part, part, true)) return this.ofVariable(part);
        const name = nameError(part) ? `${part}_` : part;
        this.variables.add(name);
        return marked(name);
      })
      .join('');
    const replace = (pattern: RegExp | string, change: (...found: string[]) => Marked): void => {
      result = mapLiterals(result, (literal) => literal.replaceAll(pattern, change));
    };
    for (const pattern of NAMED_VALUES)
      replace(pattern, (all, before, name, value) =>
        isSecret(name, value) ? before + this.hide(name, value) : all,
      );
    replace(USER_INFO, (password) => this.hide('password', password));
    replace(TOKEN, (token) => this.hide('token', token));
    for (const [name, value = ''] of this.secrets)
      if (value.length >= DISTINCTIVE_LENGTH && !/^[a-z]+$/i.test(value))
        replace(value, () => marked(`secrets.${name}`));
    return result;
  }

  private ofVariable(name: string): Marked {
    if (!this.secrets.has(name)) this.secrets.set(name, undefined);
    return marked(`secrets.${name}`);
  }

  private add(field: string, value: string | undefined): Marked {
    const words = constantCase(field).slice(0, 40) || 'TOKEN';
    const stem = words.startsWith(this.site) ? words : `${this.site}_${words}`;
    const isFree = (name: string): boolean =>
      this.secrets.has(name)
        ? this.secrets.get(name) === value
        : value === undefined || !this.isTaken(name, value);
    let name = [...this.secrets].find(([, known]) => value !== undefined && known === value)?.[0] ?? stem;
    for (let number = 2; !isFree(name); number++) name = `${stem}_${number}`;
    this.secrets.set(name, value);
    return marked(`secrets.${name}`);
  }
}
