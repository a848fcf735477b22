# Put the three secrets in a file named .env beside this one: docs/operating.md shows how.

x-dustbook: &dustbook
  build: .
  restart: unless-stopped
  init: true
  environment:
    DATABASE_URL: postgres://dustbook:${POSTGRES_PASSWORD:?set it in .env}@postgres:5432/dustbook
    CELERY_BROKER_URL: redis://:${REDIS_PASSWORD:?set it in .env}@redis:6379/0
    DUSTBOOK_SECRET_KEY: ${DUSTBOOK_SECRET_KEY:?set it in .env}
    DUSTBOOK_SITE_URL: ${DUSTBOOK_SITE_URL:-}
    DUSTBOOK_PROXIES: ${DUSTBOOK_PROXIES:-}
    DUSTBOOK_SMTP_URL: ${DUSTBOOK_SMTP_URL:-}
    DUSTBOOK_MAIL_FROM: ${DUSTBOOK_MAIL_FROM:-}
    DUSTBOOK_TIME_ZONE: ${DUSTBOOK_TIME_ZONE:-}
    DUSTBOOK_API_RATE: ${DUSTBOOK_API_RATE:-1200/min}

services:
  web:
    <<: *dustbook
    command: [dustbook, serve, --host, 0.0.0.0, --port, "8000", --workers, "4"]
    ports:
      - 127.0.0.1:8000:8000
    depends_on:
      postgres: {condition: service_healthy}
      redis: {condition: service_healthy}
    healthcheck:
      test:
        - CMD
        - python
        - -c
        - import urllib.request as web; web.urlopen("http://127.0.0.1:8000/healthz", timeout=5)
      interval: 10s
      timeout: 10s
      start_period: 5m

  worker:
    <<: *dustbook
    command: [dustbook, worker, --concurrency, "2"]
    depends_on:
      web: {condition: service_healthy}  # By then it has migrated the database.
    healthcheck:
      test: [CMD-SHELL, "celery -A dustbook inspect ping --timeout 10 -d celery@$$(hostname)"]
      interval: 60s
      timeout: 30s
      start_period: 30s

  postgres:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: dustbook
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in .env}
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      test: [CMD, pg_isready, -h, 127.0.0.1, -U, dustbook]
      interval: 5s
      retries: 12

  redis:
    image: redis:7
    restart: unless-stopped
    command: [redis-server, --requirepass, "${REDIS_PASSWORD:?set it in .env}"]
    environment:
      REDISCLI_AUTH: ${REDIS_PASSWORD:?set it in .env}
    volumes:
      - redis:/data
    healthcheck:
      test: [CMD-SHELL, redis-cli ping | grep PONG]
      interval: 5s
      retries: 12

volumes:
  postgres:
  redis:
