# A server, two workers and PostgreSQL. docs/server.md says what goes into .env.
name: stepline

x-stepline: &stepline
  build: .
  init: true
  restart: unless-stopped
  # A process takes up to 20 s to hand its runs back.
  stop_grace_period: 30s
  # Gives every process the same STEPLINE_SECRET_* variables.
  env_file:
    - path: .env
      required: false
  environment:
    STEPLINE_DATABASE: postgres://stepline:${STEPLINE_DATABASE_PASSWORD:?set it in .env}@database/stepline
    STEPLINE_TOKEN: ${STEPLINE_TOKEN:?set it in .env}
  depends_on:
    database:
      condition: service_healthy

services:
  server:
    <<: *stepline
    ports:
      # The server has no TLS, so only this machine reaches it.
      - 127.0.0.1:4900:4900

  worker:
    <<: *stepline
    command: [worker]
    deploy:
      replicas: 2
    # A worker has no port for the image's health check to ask.
    healthcheck:
      disable: true

  database:
    image: postgres:18
    restart: unless-stopped
    environment:
      POSTGRES_USER: stepline
      POSTGRES_PASSWORD: ${STEPLINE_DATABASE_PASSWORD:?set it in .env}
    volumes:
      - database:/var/lib/postgresql
    healthcheck:
      # Over TCP, because the temporary server that sets up a new database answers on the socket.
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, stepline]
      interval: 5s
      start_period: 30s

volumes:
  database:
