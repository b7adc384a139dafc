import type { HttpBindings } from '@hono/node-server';
import type { Context } from 'hono';
import type * as z from 'zod/mini';
import type { Role, Token } from '../../protocol/serverApi.ts';
import type { Service } from '../Service.ts';
import type { RunSubmitter } from './RunSubmitter.ts';

export interface Environment {
  Bindings: HttpBindings;
  /** `token` is set on every route that has a role, and on an open one if the caller sent a valid token. */
  Variables: { token: Token };
}

export type RequestContext = Context<Environment>;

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
  submitter: RunSubmitter;
}

/** The router, the check of roles and the OpenAPI document are all made from a list of these. */
export interface Route {
  method: 'get' | 'put' | 'post' | 'delete';
  /** Below `/api`. */
  path: string;
  role: Role | 'none';
  /** Skips authentication and the rate limit. */
  isUnlimited?: boolean;
  summary: string;
  query?: Record<string, z.ZodMiniType>;
  headers?: string[];
  body?: z.ZodMiniType;
  /** By status, what a success means. */
  responses: Record<number, string>;
  /** The body of a success, if it has one. */
  responseBody?: z.ZodMiniType;
  handle: (context: RequestContext, api: Api) => Promise<Response>;
}
