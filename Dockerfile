FROM node:24-bookworm-slim AS build
WORKDIR /app
# The dependencies come first, so that a change to the source reuses their layer.
COPY package.json package-lock.json .npmrc ./
COPY scripts/setup.mjs scripts/
RUN node scripts/setup.mjs
COPY . .
RUN npm run build && npm ci --omit=dev --ignore-scripts --no-audit --no-fund

FROM node:24-bookworm-slim
ENV NODE_ENV=production
COPY --from=build /app/package.json /app/LICENSE /app/
COPY --from=build /app/node_modules /app/node_modules
COPY --from=build /app/dist /app/dist
# Without STEPLINE_DATABASE, the server keeps a SQLite database in its working folder.
RUN install -d -o 1000 -g 1000 /data
WORKDIR /data
# The base image's user "node", by number so that an orchestrator can tell that it is not root.
USER 1000:1000
EXPOSE 4900
HEALTHCHECK --interval=10s --timeout=6s --start-period=30s \
  CMD ["node", "-e", "fetch('http://127.0.0.1:4900/api/health').then(({ ok }) => process.exit(ok ? 0 : 1), () => process.exit(1))"]
ENTRYPOINT ["node", "/app/dist/cli/main.js"]
CMD ["serve", "--host", "0.0.0.0"]
