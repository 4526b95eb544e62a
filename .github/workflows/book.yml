# Publishing needs one setting in the repository: Settings > Pages > Source > GitHub Actions.
name: book

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    # Debian, because Ubuntu's Chromium is a snap.
    container:
      image: python:3.11-bookworm
      options: --shm-size=1g
    timeout-minutes: 75
    steps:
      - uses: actions/checkout@v7
      - uses: mamba-org/setup-micromamba@v3  # for geckodriver and actionlint
      - run: .ci/run
      # To publish the students' site instead, set the repository variable SOLUTIONS: none, or 1 2 3.
      - if: vars.SOLUTIONS != ''
        run: make student-site && rm -rf _build/html && mv _build/student-site _build/html
        env:
          SOLUTIONS: ${{ vars.SOLUTIONS }}
      - uses: actions/upload-pages-artifact@v5
        with:
          path: _build/html  # with the course pack, in classroom/

  # The branch that Colab and Binder open, if _config.yml names the repository.
  notebooks:
    if: github.ref == 'refs/heads/main' && github.event_name != 'pull_request'
    needs: test
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/checkout@v7
      - uses: actions/download-artifact@v8
        with:
          name: github-pages
      - run: mkdir site && tar -xf artifact.tar -C site && .ci/notebooks site "$REMOTE"
        env:
          REMOTE: https://x-access-token:${{ github.token }}@github.com/${{ github.repository }}

  publish:
    if: github.ref == 'refs/heads/main' && github.event_name != 'pull_request'
    needs: test
    runs-on: ubuntu-latest
    concurrency: pages
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deploy.outputs.page_url }}
    steps:
      - id: deploy
        uses: actions/deploy-pages@v5
