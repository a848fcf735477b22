FROM python:3.11-slim-bookworm

RUN apt-get update \
    && apt-get install -y --no-install-recommends \
        libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0 fonts-inter fonts-dejavu-core \
    && rm -rf /var/lib/apt/lists/*

COPY requirements/run.txt /src/requirements/run.txt
RUN pip install --no-cache-dir --no-deps -r /src/requirements/run.txt
COPY . /src
RUN pip install --no-cache-dir --no-deps /src

RUN useradd --uid 10001 --create-home dustbook && install -d -o dustbook -m 700 /data
USER 10001
WORKDIR /home/dustbook
ENV DUSTBOOK_DATA_DIR=/data PYTHONUNBUFFERED=1

EXPOSE 8000
CMD ["dustbook", "serve", "--host", "0.0.0.0"]
