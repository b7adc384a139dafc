import type { ErrorReport } from '../errors/SteplineError.ts';
import type { Question } from '../nodes/effects.ts';
import type { InputType } from '../nodes/inputs.ts';
import type { ValueSchema } from '../nodes/ValueSchema.ts';

// The types of the HTTP API, shared by the server and the app.

/** Each includes those before it. */
export const roles = ['runner', 'editor', 'admin'] as const;
export type Role = (typeof roles)[number];

export function includesRole(held: Role, needed: Role): boolean {
  return roles.indexOf(held) >= roles.indexOf(needed);
}

export const openStatuses = ['queued', 'running', 'waiting'] as const;
export const endedStatuses = ['ok', 'error', 'cancelled'] as const;
export const runStatuses = [...endedStatuses, ...openStatuses] as const;
export type RunStatus = (typeof runStatuses)[number];
export type EndedStatus = (typeof endedStatuses)[number];

export function hasEnded(status: RunStatus): status is EndedStatus {
  return endedStatuses.some((ended) => ended === status);
}

export interface Listing<Item> {
  items: Item[];
  /** Pass it as `?after=` for the next page. */
  next?: string;
}

export interface Endpoint {
  name: string;
  inputs: { name: string; type: InputType; required: boolean; schema?: ValueSchema }[];
}

export interface PublishedProject {
  slug: string;
  name: string;
  revision: number;
  publishedAt: string;
  flows: Endpoint[];
}

export type WaitingFor = ({ kind: 'ask'; step: number } & Question) | { kind: 'wait'; until: string };

export interface ListedRun {
  id: string;
  status: RunStatus;
  project: string;
  revision: number;
  flow: string;
  schedule?: string;
  createdAt: string;
  endedAt?: string;
  waitingFor?: WaitingFor;
  error?: ErrorReport;
}

export interface WholeRun extends ListedRun {
  inputs: Record<string, unknown>;
  result?: unknown;
  logs: string[];
  steps: number;
}

export interface RunStatistics {
  open: Record<(typeof openStatuses)[number], number>;
  /** The runs that ended in each hour, with the sum of their durations. */
  hours: { hour: string; status: EndedStatus; runs: number; milliseconds: number }[];
}

export interface Schedule {
  name: string;
  flow: string;
  cron: string;
  timezone: string;
  inputs: Record<string, unknown>;
  nextAt: string;
  /** Due times that got no run, because no worker was up. */
  missed: number;
  lastRun?: string;
}

export interface Token {
  id: string;
  name: string;
  role: Role;
  createdAt: string;
}
