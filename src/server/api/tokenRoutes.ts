import * as z from 'zod/mini';
import { roles } from '../../protocol/serverApi.ts';
import { pageQuery, pageRequest, readValidBody } from './readRequest.ts';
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
    responses: { 200: 'Its id, name and role' },
    responseBody: tokenSchema,
    handle: async (context) => context.json(context.get('token')),
  },
  {
    method: 'get',
    path: '/tokens',
    role: 'admin',
    summary: 'List the tokens that are not revoked',
    query: pageQuery,
    responses: { 200: 'A page of tokens, without their secrets' },
    responseBody: tokenPageSchema,
    handle: async (context, { storage }) => context.json(await storage.tokens.list(pageRequest(context))),
  },
  {
    method: 'post',
    path: '/tokens',
    role: 'admin',
    summary: 'Make a token',
    body: requestSchema,
    responses: { 201: 'The token, whose secret is given only this once' },
    responseBody: newTokenSchema,
    async handle(context, { storage, settings }) {
      const { name, role } = await readValidBody(context, settings.maxBody, requestSchema);
      return context.json(await storage.tokens.create(name?.trim() || role, role), 201, {
        'cache-control': 'no-store',
      });
    },
  },
  {
    method: 'delete',
    path: '/tokens/:id',
    role: 'admin',
    summary: 'Revoke a token',
    responses: { 204: 'It is revoked' },
    async handle(context, { storage }) {
      await storage.tokens.revoke(context.req.param('id')!);
      return context.body(null, 204);
    },
  },
];
