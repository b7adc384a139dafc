import { SteplineError } from '../../errors/SteplineError.ts';
import { formDecoded, MARK, percentDecoded, percentEncoded, splitAt, toText, type Marked } from './marked.ts';
import type { SecretFinder } from './SecretFinder.ts';

export interface Address {
  /** Without a user or a password. */
  url: Marked;
  /** Empty if a variable stands for a part of it. */
  host: string;
  /** `name:password`, or only a name. */
  user: Marked | undefined;
}

export function readAddress(written: Marked): Address {
  // A variable at the very start is the base address, and so is what Postman writes for one.
  if (written.startsWith(MARK) || written.startsWith('{')) return { url: written, host: '', user: undefined };
  const [, scheme = 'http://', info, authority = '', rest = ''] =
    /^(\w+:\/\/)?(?:([^/?]*)@)?([^/?]*)([^]*)$/.exec(written) ?? [];
  const isKnown = URL.canParse(scheme + authority) && !authority.includes(MARK);
  if (!/^https?:/i.test(scheme) || authority === '') throw new SteplineError('curl-address');
  const user = info && (percentDecoded(info) ?? info);
  return {
    url: scheme + authority + rest,
    host: isKnown ? new URL(scheme + authority).host : '',
    // With no password in the address, curl sends an empty one.
    user: user ? (user.includes(':') ? user : `${user}:`) : undefined,
  };
}

/** The text of the URL field. A parameter that holds no secret stays as it was written. */
export function urlText(url: Marked, finder: SecretFinder): string {
  const [path, query] = splitAt(url, '?');
  const pairs = query?.split('&').map((pair) => {
    const [name, value] = splitAt(pair, '=');
    if (value === undefined) return finder.inText(name);
    const plain = formDecoded(value) ?? value;
    const hidden = finder.inField(formDecoded(name) ?? name, plain, { isKeySecret: true });
    return `${finder.inText(name)}=${hidden === plain ? value : percentEncoded(hidden)}`;
  });
  return toText(finder.inText(path) + (pairs ? `?${pairs.join('&')}` : ''), (literal) =>
    literal.replace(/\{{2,}|\}{2,}|\{$/g, encodeURIComponent),
  );
}
