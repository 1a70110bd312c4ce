# Put POSTGRES_PASSWORD, and any PIERCHECK_ settings, in a .env file beside this one. See docs/deployment.md.
services:
  app:
    build: .
    restart: unless-stopped
    init: true
    depends_on:
      db:
        condition: service_healthy
    environment:
      DATABASE_URL: postgresql://piercheck@db/piercheck
      PGPASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in .env}
      PIERCHECK_URL: ${PIERCHECK_URL:-}
      PIERCHECK_HOSTS: ${PIERCHECK_HOSTS:-}
      PIERCHECK_WORKERS: ${PIERCHECK_WORKERS:-2}
      PIERCHECK_CHECK_SECONDS: ${PIERCHECK_CHECK_SECONDS:-}
      PIERCHECK_TIME_ZONE: ${PIERCHECK_TIME_ZONE:-UTC}
      PIERCHECK_SMTP_HOST: ${PIERCHECK_SMTP_HOST:-}
      PIERCHECK_SMTP_PORT: ${PIERCHECK_SMTP_PORT:-}
      PIERCHECK_SMTP_USER: ${PIERCHECK_SMTP_USER:-}
      PIERCHECK_SMTP_PASSWORD: ${PIERCHECK_SMTP_PASSWORD:-}
      PIERCHECK_SMTP_SECURITY: ${PIERCHECK_SMTP_SECURITY:-}
      PIERCHECK_MAIL_FROM: ${PIERCHECK_MAIL_FROM:-}
    ports:
      # Reached through a TLS proxy on the host.
      - "127.0.0.1:8000:8000"
    volumes:
      - data:/data
    healthcheck:
      test:
        - CMD
        - python
        - -c
        - import http.client, os, sys; c = http.client.HTTPConnection('127.0.0.1', int(os.environ.get('PORT') or 8000)); c.request('GET', '/health/'); sys.exit(c.getresponse().status != 200)
      interval: 15s
      timeout: 5s
      start_period: 60s

  db:
    image: postgres:17-trixie
    restart: unless-stopped
    environment:
      POSTGRES_USER: piercheck
      POSTGRES_DB: piercheck
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in .env}
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      test: ["CMD", "pg_isready", "-h", "127.0.0.1", "-U", "piercheck"]
      interval: 5s
      timeout: 5s
      retries: 12

volumes:
  data:
  database:
