import { existsSync, readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import type { ConnectionOptions } from 'node:tls';
import type { ClientConfig } from 'pg';
import { StartError } from '../StartError.ts';

const TLS_PARAMETER = /^(ssl(mode|rootcert|cert|key|password)?|uselibpqcompat)=/;

/**
 * The connection settings that a URL asks for, and those to fall back on if the server refuses them. `sslmode` and the
 * certificate files mean what they do to psql, which is not how the `pg` driver reads them.
 */
export function tlsChoices(url: string): [first: ClientConfig, fallback?: ClientConfig] {
  const [address, ...rest] = url.split('?');
  const pairs = rest.join('?').split('&');
  const parameters = new URLSearchParams(pairs.join('&'));
  const setting = (name: string): string | undefined =>
    parameters.get(name) || process.env[`PG${name.toUpperCase()}`] || undefined;
  const file = (name: string, usualName: string): string | undefined => {
    const usual = join(homedir(), '.postgresql', usualName);
    const path = setting(name) ?? (existsSync(usual) ? usual : undefined);
    return path && readFileSync(path, 'utf8');
  };

  // The address's `options` replace BullMQ's, also when empty. PgBouncer would refuse those.
  const kept = ['options=', ...pairs.filter((pair) => pair !== '' && !TLS_PARAMETER.test(pair))];
  const connectionString = `${address}?${kept.join('&')}`;
  const plain = { connectionString, ssl: false };
  const mode = parameters.get('sslmode') || impliedMode(parameters) || process.env.PGSSLMODE || 'prefer';
  if (mode === 'disable') return [plain];

  const usesSystemRoots = setting('sslrootcert') === 'system';
  const ca = usesSystemRoots ? undefined : file('sslrootcert', 'root.crt');
  const own = {
    cert: file('sslcert', 'postgresql.crt'),
    key: file('sslkey', 'postgresql.key'),
    passphrase: setting('sslpassword'),
  };
  const secure = (checks: ConnectionOptions): ClientConfig => ({
    connectionString,
    ssl: { ...own, ca, ...checks },
  });
  const verifyReplay = secure({});
  const unverified = secure({ rejectUnauthorized: false });
  const signed = secure({ checkServerIdentity: () => undefined });
  switch (mode) {
    case 'allow':
      return [plain, unverified];
    case 'prefer':
      return usesSystemRoots ? [verifyReplay] : [unverified, plain];
    case 'require':
      return [usesSystemRoots ? verifyReplay : ca ? signed : unverified];
    case 'no-verify':
      return [unverified];
    case 'verify-ca':
      // Anyone can get a certificate from a public authority, so with those the name must match too.
      return [ca ? signed : verifyReplay];
    case 'verify-full':
      return [verifyReplay];
    default:
      throw new StartError(
        `"${mode}" is not an sslmode. Use disable, allow, prefer, require, verify-ca or verify-full.`,
      );
  }
}

/** What the `pg` driver's own `ssl` parameter, or a certificate with no `sslmode`, asks for. */
function impliedMode(parameters: URLSearchParams): string | undefined {
  const ssl = parameters.get('ssl');
  if (ssl === 'no-verify') return ssl;
  if (ssl === '0' || ssl === 'false') return 'disable';
  const asksForTls = ssl || ['sslrootcert', 'sslcert', 'sslkey'].some((name) => parameters.has(name));
  return asksForTls || parameters.get('sslnegotiation') === 'direct' ? 'verify-full' : undefined;
}
