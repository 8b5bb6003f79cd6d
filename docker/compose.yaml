# PostgreSQL, the server and two workers:
#   GRIDSTEP_DATABASE_PASSWORD=... docker compose --file docker/compose.yaml up --build
name: gridstep

x-database: &database
  GRIDSTEP_DATABASE_URL: jdbc:postgresql://database:5432/gridstep
  GRIDSTEP_DATABASE_USER: gridstep
  GRIDSTEP_DATABASE_PASSWORD: ${GRIDSTEP_DATABASE_PASSWORD:?choose a password for the database}

x-gridstep: &gridstep
  build:
    context: ..
    dockerfile: docker/Dockerfile
  init: true
  restart: unless-stopped
  depends_on:
    database:
      condition: service_healthy

services:
  database:
    image: postgres:15
    restart: unless-stopped
    environment:
      POSTGRES_USER: gridstep
      POSTGRES_PASSWORD: ${GRIDSTEP_DATABASE_PASSWORD}
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      test: ["CMD", "pg_isready", "--host=127.0.0.1", "--username=gridstep"]
      interval: 5s
      retries: 20

  server:
    <<: *gridstep
    environment:
      <<: *database
      GRIDSTEP_SOLVERS: "0"
      # These come from your shell, if it has them.
      GRIDSTEP_ADMIN_PASSWORD:
      GRIDSTEP_PUBLIC_URL:
      GRIDSTEP_TRUSTED_PROXIES:
    ports:
      - 127.0.0.1:8080:8080

  worker:
    <<: *gridstep
    command: ["worker"]
    environment:
      <<: *database
      GRIDSTEP_SOLVERS: "2"
    deploy:
      replicas: 2

volumes:
  database:
