import { SteplineError } from '../../../errors/SteplineError.ts';

type Environment = Record<string, string | undefined>;

export const hostOf = (url: URL): string => url.hostname.replace(/^\[|\]$/g, '');
export const portOf = (url: URL): number => Number(url.port || (url.protocol === 'https:' ? 443 : 80));

function numberOfIpv4(address: string): number | undefined {
  if (!/^\d+(\.\d+){3}$/.test(address)) return undefined;
  return address.split('.').reduce((sum, part) => sum * 256 + Number(part), 0);
}

/** An entry of NO_PROXY is `*`, an IPv4 range, or a name or address with its subdomains and perhaps a port. */
function isExempt(url: URL, entry: string): boolean {
  const host = hostOf(url).replace(/\.$/, '');
  const [, network = '', bits] = /^([\d.]+)\/(\d+)$/.exec(entry) ?? [];
  if (bits !== undefined) {
    const [first, second] = [network, host].map((address) =>
      Math.floor((numberOfIpv4(address) ?? NaN) / 2 ** (32 - Number(bits))),
    );
    return first === second;
  }
  const [, spelled = entry, port] = /^(\[.*\]|[^:]*):(\d+)$/.exec(entry) ?? [];
  const name = spelled.replace(/^\*?\.|^\[|[\].]$/g, '');
  const isNamed = name === '*' || host === name || host.endsWith(`.${name}`);
  return isNamed && (port === undefined || Number(port) === portOf(url));
}

/** The proxy that the environment names for an address. As in curl, a variable in lower case comes first. */
export function proxyFor(url: URL, environment: Environment = process.env): URL | undefined {
  const setAs = (name: string): string | undefined =>
    [name, name.toUpperCase()].find((spelled) => environment[spelled]?.trim());
  const variable = setAs(url.protocol === 'https:' ? 'https_proxy' : 'http_proxy');
  const exemptions = environment[setAs('no_proxy') ?? '']?.toLowerCase().match(/[^\s,]+/g) ?? [];
  if (variable === undefined || exemptions.some((entry) => isExempt(url, entry))) return undefined;
  const given = environment[variable]!.trim();
  const address = given.includes('://') ? given : `http://${given}`;
  // The message leaves out the value, which may hold a password.
  if (!/^https?:/i.test(address) || !URL.canParse(address))
    throw new SteplineError('http-proxy-address', { variable });
  return new URL(address);
}
