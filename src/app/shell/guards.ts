import { useContext } from 'react';
import { isEnabled, type Capabilities } from '../../nodes/plans.ts';
import { includesRole } from '../../protocol/serverApi.ts';
import { CapabilitiesContext } from '../../ui/FeatureBlock.tsx';
import type { Words } from '../../ui/NoticeBar.tsx';
import { hasServer, useAccount, type Account } from '../connection/account.ts';
import type { PageMeta } from '../RouteModule.ts';

/** A page is open, needs a sign-in, or is denied for a reason. */
export type Access = 'open' | 'signIn' | { reason: Words };

/** Evaluates the guards that a route declares. The menu, the pages and their loaders all use this. */
export function accessTo(
  { feature, needsServer, role: needed }: PageMeta,
  capabilities: Capabilities,
  account: Account | undefined,
): Access {
  if (feature !== undefined && !isEnabled(feature, capabilities))
    return { reason: (text) => text('app.notInPlan') };
  if ((needsServer || needed) && !hasServer()) return { reason: (text) => text('server.needed') };
  if (!needed) return 'open';
  if (!account) return 'signIn';
  const { role } = account;
  return includesRole(role, needed)
    ? 'open'
    : { reason: (text) => text('error.role-needed', { needed, role }) };
}

export function useGuard(): (meta: PageMeta) => Access {
  const capabilities = useContext(CapabilitiesContext);
  const account = useAccount();
  return (meta) => accessTo(meta, capabilities, account);
}
