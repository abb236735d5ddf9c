# docs/deployment.md tells how to start this. Both passwords go into URLs, so keep them to letters and digits.
name: poteau

x-poteau: &poteau
  image: poteau
  pull_policy: never
  environment:
    POTEAU_AMQP_URL: amqp://poteau:${RABBITMQ_PASSWORD:?set a password for RabbitMQ}@rabbitmq/%2F
    POTEAU_DATABASE_URL: postgresql://poteau:${POSTGRES_PASSWORD:?set a password for PostgreSQL}@postgres/poteau
    POTEAU_STORAGE_URL: file:///data
    # For each job. A stage's mem_limit must exceed it times the concurrency.
    POTEAU_JOB_MEMORY_MB: "3072"
    POTEAU_PUBLIC_URL: ${POTEAU_PUBLIC_URL:-}
    POTEAU_OIDC_ISSUER: ${POTEAU_OIDC_ISSUER:-}
    POTEAU_OIDC_CLIENT_ID: ${POTEAU_OIDC_CLIENT_ID:-}
    POTEAU_OIDC_CLIENT_SECRET: ${POTEAU_OIDC_CLIENT_SECRET:-}
    POTEAU_OIDC_TRUST_EMAIL: ${POTEAU_OIDC_TRUST_EMAIL:-}
  volumes:
    - files:/data
  depends_on:
    postgres:
      condition: service_healthy
    rabbitmq:
      condition: service_healthy
  init: true
  restart: unless-stopped
  stop_grace_period: 5m
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]

services:
  gateway:
    <<: *poteau
    build:
      context: ..
      dockerfile: deploy/Dockerfile
    command: [service, gateway, --host, 0.0.0.0, --port, "8000"]
    mem_limit: 4g
    ports:
      - 127.0.0.1:8000:8000

  importer:
    <<: *poteau
    command: [service, importer, --concurrency, "2", --host, 0.0.0.0, --port, "8000"]
    mem_limit: 7g

  worker:
    <<: *poteau
    command: [service, worker, --host, 0.0.0.0, --port, "8000"]
    mem_limit: 2g
    deploy:
      replicas: 2

  writer:
    <<: *poteau
    command: [service, writer, --concurrency, "2", --host, 0.0.0.0, --port, "8000"]
    mem_limit: 10g # It makes an approval's documents beside its two checks.

  rabbitmq:
    image: rabbitmq:4.3
    mem_limit: 1g
    hostname: rabbitmq # Its data is kept under the node's name.
    environment:
      RABBITMQ_DEFAULT_USER: poteau
      RABBITMQ_DEFAULT_PASS: ${RABBITMQ_PASSWORD:?set a password for RabbitMQ}
    volumes:
      - rabbitmq:/var/lib/rabbitmq
    healthcheck:
      # Not rabbitmq-diagnostics: run as root before the node is up, it leaves a cookie that the node cannot read.
      test: [CMD, bash, -c, "exec 3<>/dev/tcp/127.0.0.1/5672"]
      interval: 5s
      retries: 24
    restart: unless-stopped

  postgres:
    image: postgres:17
    mem_limit: 2g
    environment:
      POSTGRES_USER: poteau
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set a password for PostgreSQL}
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, poteau]
      interval: 5s
      retries: 24
    restart: unless-stopped

volumes:
  files:
  postgres:
  rabbitmq:
