#!/usr/bin/env bash
# Runs the README's commands in a fresh clone, with its Java snippet saved as the file that they name.
set -euo pipefail

clone=$(mktemp -d)
trap 'rm -rf "$clone"' EXIT
git clone -q . "$clone"
cd "$clone"

blocks() { awk -v opening='```'"$1" '/^```$/ { inside = 0 } inside { print } $0 == opening { inside = 1 }' README.md; }

blocks java >Wells.java
# .ci/run has run the test command already.
blocks sh | grep -v '^mvn verify' >commands.sh
grep -c '^./aee' commands.sh
bash -eux commands.sh

for summary in runs/*/summary.json; do
    grep -Eq '"verdict" *: *"ok"' "$summary"
    test -s "${summary%summary.json}report.html"
done
