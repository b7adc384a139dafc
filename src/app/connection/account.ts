import { create } from 'zustand';
import type { Token } from '../../protocol/serverApi.ts';

const KEY = 'stepline.account';

export interface Account extends Token {
  secret: string;
}

/** Whether `stepline serve` serves this page. It adds a meta tag, so the app never probes other hosts for an API. */
export function hasServer(): boolean {
  return document.querySelector('meta[name="stepline-api"]') !== null;
}

function stored(): Account | undefined {
  try {
    return (JSON.parse(sessionStorage.getItem(KEY) ?? 'null') as Account | null) ?? undefined;
  } catch {
    return undefined;
  }
}

/** Who is signed in. It only decides what is shown: the server checks every request itself. */
export const useAccount = create<Account | undefined>(stored);

export function setAccount(account: Account | undefined): void {
  useAccount.setState(account, true);
  try {
    sessionStorage.setItem(KEY, JSON.stringify(account ?? null));
  } catch {
    // Without storage, the sign-in lasts until the next reload.
  }
}
