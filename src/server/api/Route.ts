import type { HttpBindings } from '@hono/node-server';
import type { Context } from 'hono';
import type * as z from 'zod/mini';
import type { Role, Token } from '../../engine/serverApi.ts';
import type { Service } from '../Service.ts';
import type { Intake } from './Intake.ts';

export interface Environment {
  Bindings: HttpBindings;
  /** `token` is set on every route that has a role. */
  Variables: { token: Token };
}

export type Call = Context<Environment>;

export interface ApiSettings {
  version: string;
  maxBody: number;
  maxRate: number;
  maxQueue: number;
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
  summary: string;
  query?: string[];
  headers?: string[];
  body?: z.ZodMiniType;
  /** By status, what a success means. */
  answers: Record<number, string>;
  handle: (call: Call, api: Api) => Promise<Response>;
}
