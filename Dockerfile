FROM node:22-slim AS node

FROM mcr.microsoft.com/dotnet/sdk:10.0 AS build
# The build bundles the web components and the editor.
COPY --from=node /usr/local/bin/node /usr/local/bin/
COPY --from=node /usr/local/lib/node_modules/npm /usr/local/lib/node_modules/npm
RUN ln -s ../lib/node_modules/npm/bin/npm-cli.js /usr/local/bin/npm
WORKDIR /source
COPY . .
RUN dotnet publish src/SiteMapService --configuration Release --output /app -p:RestoreLockedMode=true -p:RunAnalyzers=false \
    && mkdir /data

# Ordering by language needs ICU. This image has it, unlike the Alpine and chiseled ones; the build fails without it.
FROM mcr.microsoft.com/dotnet/aspnet:10.0
RUN ldconfig -p | grep libicui18n
COPY --from=build /app /app
COPY --from=build --chown=$APP_UID /data /data
# The image has no PostgreSQL, so it needs ConnectionStrings__SiteMap. /data keeps the admin key if none is set.
ENV SiteMap__DataDirectory=/data \
    DOTNET_SYSTEM_GLOBALIZATION_INVARIANT=false \
    ASPNETCORE_URLS=http://+:8080 \
    ASPNETCORE_HTTP_PORTS=""
USER $APP_UID
EXPOSE 8080
# The image has bash, but no curl.
HEALTHCHECK --interval=10s --timeout=5s --start-period=30s \
    CMD ["bash", "-c", "exec 3<>/dev/tcp/127.0.0.1/8080 && printf 'GET /health/ready HTTP/1.0\\r\\n\\r\\n' >&3 && head -n 1 <&3 | grep -q ' 200 '"]
ENTRYPOINT ["dotnet", "/app/SiteMapService.dll"]
CMD ["serve"]
