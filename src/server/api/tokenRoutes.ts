import * as z from 'zod/mini';
import { roles } from '../../protocol/serverApi.ts';
import { pageQuery, pageRequest, shapedBody } from './reading.ts';
import type { Route } from './Route.ts';
import { newTokenSchema, tokenPageSchema, tokenSchema } from './schemas.ts';

const requestSchema = z.strictObject({
  name: z.optional(
    z.string().check(
      z.maxLength(100),
      z.refine((name) => !/\p{Cc}/u.test(name)),
    ),
  ),
  role: z.enum(roles),
});

export const tokenRoutes: Route[] = [
  {
    method: 'get',
    path: '/me',
    role: 'runner',
    summary: 'Describe the token of this request',
    answers: { 200: 'Its id, name and role' },
    gives: tokenSchema,
    handle: async (call) => call.json(call.get('token')),
  },
  {
    method: 'get',
    path: '/tokens',
    role: 'admin',
    summary: 'List the tokens that are not revoked',
    query: pageQuery,
    answers: { 200: 'A page of tokens, without their secrets' },
    gives: tokenPageSchema,
    handle: async (call, { storage }) => call.json(await storage.tokens.list(pageRequest(call))),
  },
  {
    method: 'post',
    path: '/tokens',
    role: 'admin',
    summary: 'Make a token',
    body: requestSchema,
    answers: { 201: 'The token, whose secret is given only this once' },
    gives: newTokenSchema,
    async handle(call, { storage, settings }) {
      const { name, role } = await shapedBody(call, settings.maxBody, requestSchema);
      return call.json(await storage.tokens.create(name?.trim() || role, role), 201, {
        'cache-control': 'no-store',
      });
    },
  },
  {
    method: 'delete',
    path: '/tokens/:id',
    role: 'admin',
    summary: 'Revoke a token',
    answers: { 204: 'It is revoked' },
    async handle(call, { storage }) {
      await storage.tokens.revoke(call.req.param('id')!);
      return call.body(null, 204);
    },
  },
];
