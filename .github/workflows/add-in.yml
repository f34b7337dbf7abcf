# Compiles and packs the add-in against Esri's own package, for the oldest and the newest Pro. This workflow has not been run.
name: add-in

on:
  push:
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  add-in:
    runs-on: windows-latest
    strategy:
      fail-fast: false
      matrix:
        include:
          - { package: 3.3.0.52636, framework: net8.0-windows }
          - { package: 3.7.0.1901, framework: net10.0-windows }
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-dotnet@v4
        with:
          dotnet-version: 10.0.x
      - run: dotnet msbuild packaging/AddIn "-p:EsriVersion=${{ matrix.package }}" "-p:ProFramework=${{ matrix.framework }}"
      - uses: actions/upload-artifact@v4
        with:
          name: add-in-for-pro-${{ matrix.package }}
          path: dist/Worbel.esriAddinX
          if-no-files-found: error
