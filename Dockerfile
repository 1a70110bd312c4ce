FROM python:3.12-slim AS build
COPY . /source
RUN python -m venv /opt/piercheck \
    && /opt/piercheck/bin/pip install --no-cache-dir -c /source/constraints.txt /source

FROM python:3.12-slim
RUN useradd --uid 10001 --create-home piercheck \
    && install -d -o piercheck -g piercheck -m 700 /data
COPY --from=build /opt/piercheck /opt/piercheck
ENV PATH=/opt/piercheck/bin:$PATH \
    PIERCHECK_DATA=/data \
    PYTHONUNBUFFERED=1
USER piercheck
WORKDIR /data
VOLUME /data
EXPOSE 8000
# http.client, because urllib would go through any proxy that the engine has put in the environment.
HEALTHCHECK --interval=15s --timeout=5s --start-period=60s \
    CMD ["python", "-c", "import http.client, os, sys; c = http.client.HTTPConnection('127.0.0.1', int(os.environ.get('PORT') or 8000)); c.request('GET', '/health/'); sys.exit(c.getresponse().status != 200)"]
CMD ["piercheck", "serve", "--host", "0.0.0.0"]
