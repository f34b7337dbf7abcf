# Builds the release. This workflow has not been run.
name: release

on:
  workflow_dispatch:
  push:
    tags: ["v*"]

permissions:
  contents: read

jobs:
  release:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-dotnet@v4
        with:
          dotnet-version: 10.0.x
      - run: dotnet test -c Release
        env:
          # The tests that need the reference data or a GIS are skipped here.
          CI: "false"
      - run: dotnet msbuild packaging/Release
      - run: for kind in tool archive library; do bash .ci/installed "$kind"; done
      - uses: actions/upload-artifact@v4
        with:
          name: release
          path: |
            dist/*.zip
            dist/*.tar.gz
            dist/packages
