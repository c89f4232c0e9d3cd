# Put POSTGRES_PASSWORD and SITEMAP_ADMIN_KEY in a file named .env first; docs/deployment.md shows how.
services:
  sitemap:
    build: .
    command: ["serve", "--demo"]
    environment:
      ConnectionStrings__SiteMap: Host=postgres;Database=navigation;Username=navigation
      PGPASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in .env}
      SiteMap__AdminKey: ${SITEMAP_ADMIN_KEY:?Set SITEMAP_ADMIN_KEY in .env}
      SiteMap__WebhookHosts: ${SITEMAP_WEBHOOK_HOSTS:-}
    ports:
      - "127.0.0.1:5080:8080"
    depends_on:
      postgres:
        condition: service_healthy
    restart: unless-stopped

  postgres:
    image: postgres:17
    environment:
      POSTGRES_USER: navigation
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in .env}
    volumes:
      - postgres-data:/var/lib/postgresql/data
    healthcheck:
      # Over TCP, because the server that runs during the first set-up listens on its socket only.
      test: ["CMD", "pg_isready", "--host=127.0.0.1", "--username=navigation"]
      interval: 5s
      timeout: 5s
      retries: 12
    restart: unless-stopped

volumes:
  postgres-data:
