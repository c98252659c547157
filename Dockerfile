FROM python:3.11-slim
COPY . /src
RUN pip install --no-cache-dir -r /src/requirements.txt /src \
    && useradd --system --create-home --home-dir /data tobacco
USER tobacco
ENV TOBACCO_EXPLORER_DATA_DIR=/data/explorer
VOLUME /data
EXPOSE 8050
HEALTHCHECK CMD ["python", "-c", "import urllib.request as r; r.urlopen('http://127.0.0.1:8050/healthz')"]
# It answers nobody outside the container until TOBACCO_EXPLORER_ACCESS is set.
CMD ["gunicorn", "--config", "/src/deploy/gunicorn.conf.py", "--bind", "0.0.0.0:8050"]
