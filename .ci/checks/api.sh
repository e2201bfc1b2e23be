#!/usr/bin/env bash
# Fails if the public API has broken since the last release: the commit in AEE_API_BASELINE, or else the newest tag v*.
# Before the first release it compares with HEAD, which shows only that the comparison works.
set -euo pipefail

.ci/compare-api "${AEE_API_BASELINE:-$(git describe --tags --abbrev=0 --match 'v*' 2>/dev/null || echo HEAD)}"
