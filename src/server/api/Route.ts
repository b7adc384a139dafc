import type { HttpBindings } from '@hono/node-server';
import type { Context } from 'hono';
import type * as z from 'zod/mini';
import type { Role, Token } from '../../protocol/serverApi.ts';
import type { Service } from '../Service.ts';
import type { Intake } from './Intake.ts';

export interface Environment {
  Bindings: HttpBindings;
  /** `token` is set on every route that has a role, and on an open one if the caller sent a valid token. */
  Variables: { token: Token };
}

export type Call = Context<Environment>;

export interface ApiSettings {
  version: string;
  maxBody: number;
  maxRate: number;
  maxQueue: number;
  /** Leaves the published flows out of the OpenAPI document for callers with no token. */
  hideFlows?: boolean;
}

export interface Api extends Service {
  settings: ApiSettings;
  intake: Intake;
}

/** The router, the check of roles and the OpenAPI document are all made from a list of these. */
export interface Route {
  method: 'get' | 'put' | 'post' | 'delete';
  /** Below `/api`. */
  path: string;
  role: Role | 'none';
  /** It looks at no token, and counts towards no rate limit. */
  isUnlimited?: boolean;
  summary: string;
  query?: Record<string, z.ZodMiniType>;
  headers?: string[];
  body?: z.ZodMiniType;
  /** By status, what a success means. */
  answers: Record<number, string>;
  /** The body of a success, if it has one. */
  gives?: z.ZodMiniType;
  handle: (call: Call, api: Api) => Promise<Response>;
}
