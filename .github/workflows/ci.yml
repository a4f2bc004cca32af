name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  verify:
    runs-on: ubuntu-latest
    # .ci/run installs Debian's GDAL, QGIS and Chromium.
    container: debian:bookworm
    timeout-minutes: 60
    steps:
      - name: Install what the checkout and the next action need
        run: apt-get update -q && apt-get install -qy --no-install-recommends git ca-certificates bzip2
      - uses: actions/checkout@v4
      - name: Install micromamba, which brings Spark
        uses: mamba-org/setup-micromamba@v2
        with:
          init-shell: none
      - uses: actions/cache@v4
        with:
          path: /root/.m2/repository
          key: maven-${{ hashFiles('pom.xml') }}
      - run: bash .ci/run
