# The settings go in a file named .env beside this one: see docs/deployment.md.
name: occs

x-occs: &occs
  build: .
  restart: unless-stopped
  init: true
  environment:
    OCCS_SECRET_KEY: ${OCCS_SECRET_KEY:?Set OCCS_SECRET_KEY in .env}
    OCCS_PUBLIC_URL: ${OCCS_PUBLIC_URL:?Set OCCS_PUBLIC_URL in .env}
    DATABASE_URL: postgres://occs:${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in .env}@postgres/occs
    REDIS_URL: redis://redis/0
  env_file:
    - path: .env
      required: false
  volumes:
    - data:/data
  depends_on:
    prepare: {condition: service_completed_successfully}
    redis: {condition: service_healthy}

services:
  prepare:
    <<: *occs
    command: [occs, prepare]
    restart: "no"
    depends_on:
      postgres: {condition: service_healthy}

  web:
    <<: *occs
    command: [occs, web, --bind, "0.0.0.0:8000", --workers, "${OCCS_WEB_WORKERS:-2}"]
    ports:
      - "127.0.0.1:${OCCS_PORT:-8000}:8000"
    healthcheck:
      test: [CMD, python, -c, "import urllib.request as r; r.urlopen('http://127.0.0.1:8000/healthz')"]
      interval: 30s
      timeout: 10s
      start_period: 30s

  worker:
    <<: *occs
    command: [occs, worker, --concurrency, "${OCCS_JOBS_AT_ONCE:-2}"]
    stop_grace_period: 2m
    healthcheck:
      test: [CMD, occs, check_pulse, worker]
      interval: 60s
      timeout: 30s
      start_period: 30s

  beat:
    <<: *occs
    command: [occs, beat]
    healthcheck:
      test: [CMD, occs, check_pulse, beat]
      interval: 60s
      timeout: 30s
      start_period: 30s

  postgres:
    image: postgres:15
    restart: unless-stopped
    environment:
      POSTGRES_USER: occs
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in .env}
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, occs]
      interval: 5s
      retries: 12

  # It keeps nothing: a job is a row of the database, and Redis only wakes a worker.
  redis:
    image: redis:7
    restart: unless-stopped
    command: [redis-server, --save, ""]
    healthcheck:
      test: [CMD, redis-cli, ping]
      interval: 5s

volumes:
  data:
  postgres:
