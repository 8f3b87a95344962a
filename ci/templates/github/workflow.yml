# Written by `reductio ci github`. Checks every push; the run's summary says what is wrong.
name: reductio

on: [push, workflow_dispatch]

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  check:
    runs-on: ubuntu-24.04
    timeout-minutes: 20
    steps:
      # reductio is installed before the checkout, so that no file of the repository has a say in it.
      - name: Name the cache
        id: name
        working-directory: ${{ runner.temp }}
        run: |
          compiler=$({ @IDENTITY@ || true; } 2>&1 | sha256sum | cut -c 1-16)
          echo "key=reductio-@PIN@-$compiler" >> "$GITHUB_OUTPUT"
          echo "REDUCTIO_CACHE=$RUNNER_TEMP/reductio/cache" >> "$GITHUB_ENV"

      - name: Restore reductio and the kit
        id: restore
        uses: actions/cache/restore@v5
        with:
          path: ${{ runner.temp }}/reductio
          key: ${{ steps.name.outputs.key }}

      - name: Install reductio
        if: steps.restore.outputs.cache-hit != 'true'
        working-directory: ${{ runner.temp }}
        run: |
@INSTALL@

      - uses: actions/checkout@v6
        with:
          persist-credentials: false

      # This reads no answer. If it fails, so does the check, which says why.
      - name: Set up @LANGUAGE@ and build the kit
        if: steps.restore.outputs.cache-hit != 'true'
        run: |
          "$RUNNER_TEMP/reductio/bin/reductio" ci run github-prepare || true

      # Saved now, because a job whose check fails would save nothing at its end.
      - name: Save reductio and the kit
        if: steps.restore.outputs.cache-hit != 'true'
        uses: actions/cache/save@v5
        with:
          path: ${{ runner.temp }}/reductio
          key: ${{ steps.name.outputs.key }}

      - name: Check
        id: check
        run: |
          "$RUNNER_TEMP/reductio/bin/reductio" ci run github@FLAGS@

      - name: Say if nothing was graded
        if: ${{ !cancelled() && steps.check.outputs.result == '' }}
        run: |
          printf '## Not graded\n\n%s\n' \
            'reductio could not be installed or run, so this is not a grade. The log says why.' \
            >> "$GITHUB_STEP_SUMMARY"
