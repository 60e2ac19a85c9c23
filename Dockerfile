FROM python:3.11-slim-bookworm AS build
WORKDIR /source
RUN python -m venv /opt/occs
COPY requirements.txt .
RUN /opt/occs/bin/pip install --no-cache-dir -r requirements.txt
COPY . .
RUN /opt/occs/bin/pip install --no-cache-dir --no-deps .

FROM python:3.11-slim-bookworm
# The Chinese font comes as a Python package. Pango needs one system font to start from.
RUN apt-get update \
    && apt-get install -y --no-install-recommends \
        libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0 fonts-dejavu-core \
    && rm -rf /var/lib/apt/lists/* \
    && useradd --system --uid 10001 --create-home occs \
    && install -d -o occs -m 700 /data
COPY --from=build /opt/occs /opt/occs
ENV PATH=/opt/occs/bin:$PATH OCCS_DATA_DIR=/data
USER occs
WORKDIR /data
EXPOSE 8000
CMD ["occs", "web", "--bind", "0.0.0.0:8000"]
