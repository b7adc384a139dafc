import { create } from 'zustand';
import type { Token } from '../../protocol/serverApi.ts';

const KEY = 'stepline.account';

export interface Account extends Token {
  secret: string;
}

/** `stepline serve` marks its page, so that the app need not ask any other host for an API that it lacks. */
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
    // It then lasts until the next reload.
  }
}
