#!/usr/bin/env bash
# Reruns the paper's experiments at full size, and opens the page in Chromium.
set -euo pipefail

out=$(mktemp -d)
trap 'rm -rf "$out"' EXIT

./aee paper --out "$out" | tee "$out/claims.txt"

# What the method cannot do without. The other claims depend on choices that the paper leaves open.
for claim in "In 1-D, AEE is far more efficient" "With unreachable rings EE never jumps" \
    "The empirical bounds become stable" "The error is U-shaped: it rises as ε goes to 0" \
    "The error is U-shaped: it rises as ε goes to 1"; do
    grep -Eq "^ +holds +$claim" "$out/claims.txt" || {
        echo "does not hold: $claim" >&2
        exit 1
    }
done

flags=(--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking --disable-component-update
    --disable-sync)
[ "$(id -u)" != 0 ] || flags+=(--no-sandbox)
chromium "${flags[@]}" --user-data-dir="$out/profile" --window-size=1200,12000 --virtual-time-budget=10000 \
    --dump-dom "file://$out/paper.html" >"$out/drawn.html" 2>/dev/null
plots=$(grep -o '<div class="uplot' "$out/drawn.html" | wc -l)
if [ "$plots" -ne 21 ]; then
    echo "the page has $plots plots instead of 21" >&2
    exit 1
fi
