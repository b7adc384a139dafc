import ipaddr from 'ipaddr.js';

/** One `--allow-host`: a name or an address, with an optional port. */
export interface AllowedHost {
  host: string;
  port?: number;
}

export interface Destination {
  /** As the URL names it, without brackets. */
  host: string;
  port: number;
  /** What the name was resolved to, and will be connected to. */
  address: string;
}

const globalUnicast = ipaddr.IPv6.parseCIDR('2000::/3');

function isPublic(text: string): boolean {
  // `process` turns an IPv4 address in IPv6 spelling into the IPv4 one.
  const address = ipaddr.process(text);
  return address.range() === 'unicast' && (address.kind() === 'ipv4' || address.match(globalUnicast));
}

function canonical(host: string): string {
  return ipaddr.isValid(host) ? ipaddr.process(host).toString() : host.toLowerCase().replace(/\.$/, '');
}

export function isAllowedByName(host: string, port: number, allowed: AllowedHost[]): boolean {
  return allowed.some((one) => one.host === canonical(host) && (one.port ?? port) === port);
}

/** The rule against server-side request forgery: HTTP nodes reach only public addresses and the allowed hosts. */
export function mayConnect({ host, port, address }: Destination, allowed: AllowedHost[]): boolean {
  return isPublic(address) || [host, address].some((name) => isAllowedByName(name, port, allowed));
}

/** Parses `name`, `name:port`, an address, or `[address]:port`. Returns undefined for anything else. */
export function readAllowedHost(text: string): AllowedHost | undefined {
  if (ipaddr.IPv6.isValid(text)) return { host: canonical(text) };
  const [, host, port] = /^([\p{L}\p{N}_.-]+|\[[\da-f:.]+\])(?::(\d+))?$/iu.exec(text) ?? [];
  if (host === undefined || !URL.canParse(`http://${text}`)) return undefined;
  const { hostname } = new URL(`http://${host}`);
  return {
    host: canonical(hostname.replace(/^\[|\]$/g, '')),
    ...(port !== undefined && { port: Number(port) }),
  };
}
