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
HEALTHCHECK --interval=15s --timeout=5s --start-period=60s \
    CMD ["python", "-c", "import os, urllib.request; urllib.request.urlopen('http://127.0.0.1:%s/health/' % os.environ.get('PORT', '8000'))"]
CMD ["piercheck", "serve", "--host", "0.0.0.0"]
