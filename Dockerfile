FROM python:3.11-slim AS build
WORKDIR /source
COPY pyproject.toml requirements.lock README.md ./
COPY shared shared
COPY services services
COPY worker worker
# As a constraint, the lock file fixes the versions without bringing in the development tools.
RUN python -P -m venv /opt/locoroster \
    && /opt/locoroster/bin/pip install --no-cache-dir --constraint requirements.lock .

FROM python:3.11-slim
RUN useradd --uid 10001 --create-home locoroster \
    && install -d -o locoroster -g locoroster /data /var/cache/locoroster
COPY --from=build /opt/locoroster /opt/locoroster
ENV PATH=/opt/locoroster/bin:$PATH \
    PYTHONUNBUFFERED=1 \
    NUMBA_CACHE_DIR=/var/cache/locoroster \
    LOCOROSTER_DATA_DIR=/data
USER 10001
WORKDIR /home/locoroster
# Compiled once here. A container on another model of processor compiles again when it starts.
RUN ["python", "-P", "-c", "from locoroster.solving import warm_up; warm_up(every_rule=True)"]
EXPOSE 8000
HEALTHCHECK --interval=10s --timeout=5s --start-period=30s \
    CMD ["python", "-P", "-c", "import http.client as h; c = h.HTTPConnection('127.0.0.1:8000', timeout=4); c.request('GET', '/readyz'); raise SystemExit(c.getresponse().status != 200)"]
ENTRYPOINT ["locoroster"]
CMD ["serve", "--host", "0.0.0.0"]
