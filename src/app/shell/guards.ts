import { useContext } from 'react';
import { isEnabled } from '../../engine/plans.ts';
import { includesRole } from '../../engine/serverApi.ts';
import { LanguageContext } from '../../ui/FeatureBlock.tsx';
import { useText } from '../../ui/useText.ts';
import { hasServer, useAccount } from '../connection/account.ts';
import type { PageMeta } from '../RouteModule.ts';

/** A page is open, waits for a sign-in, or is closed for a reason. */
export type Verdict = 'open' | 'signIn' | { reason: string };

/** The one rule for the guards that routes declare. The menu and the pages both ask it. */
export function useGuard(): (meta: PageMeta) => Verdict {
  const text = useText();
  const language = useContext(LanguageContext);
  const account = useAccount();
  return ({ feature, needsServer, role: needed }) => {
    if (feature !== undefined && !isEnabled(feature, language)) return { reason: text('app.notInPlan') };
    if ((needsServer || needed) && !hasServer()) return { reason: text('server.needed') };
    if (!needed) return 'open';
    if (!account) return 'signIn';
    const { role } = account;
    return includesRole(role, needed) ? 'open' : { reason: text('error.role-needed', { needed, role }) };
  };
}
