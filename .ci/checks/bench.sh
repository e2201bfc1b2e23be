#!/usr/bin/env bash
# Runs the sampler's benchmarks on small budgets, to see that they still work. No figure is judged.
set -euo pipefail

speed=$(aee-bench/run speed --smoke)
accuracy=$(aee-bench/run accuracy --smoke)
printf '%s\n' "$speed" "$accuracy"

for row in '| needle | default |' '| needle at 20 microseconds |' '| stochastic-approximation | soft |' '| default | 1,000,000 |'; do
    grep -qF -- "$row" <<<"$speed"
done
for row in '| gaussian-50 |' '| **all** |' '| aee | 0.'; do
    grep -qF -- "$row" <<<"$accuracy"
done
aee-bench/run gradients --seeds 1 --dimension 40 --evaluations 50000 | grep -F '| 50,000 |'
aee-bench/run posteriors --random 2 --discrete 3 --conjugate 4 --evaluations 20000 --divisors 1 | grep -F '| **all** | 9 |'
aee-bench/run agreement --seeds 2 --evaluations 10000 -- shells | grep -E '^\| -[0-9.]+, -[0-9.]+ '
aee-bench/run discrete --seeds 1 --evaluations 10000 | grep -F '| random categories |'
aee-bench/run rings --seeds 1 --evaluations 10000 | grep -F '| quantile | none |'
aee-bench/run cost --seeds 1 --evaluations 10000 | grep -F '| shells |'
aee-bench/run python --evaluations 2000 --rounds 1 | grep -E '^\| [0-9.]+ \| [0-9.]+ \| [0-9.]+ \|$'
aee-bench/run scan <(printf '>M1\n9 0 0 1 9\n0 9 0 1 0\n0 0 9 1 0\n0 0 0 6 0\n') --bases 60000 --database-bases 6000 | grep -F '| 1 | 6'
if grep -qF '| NO |' <<<"$speed"; then
    echo "the draws depend on the number of threads" >&2
    exit 1
fi
