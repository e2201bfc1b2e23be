#!/usr/bin/env bash
# Lints, builds and runs everything under examples/, and checks the answers. Needs Python, R, mypy and black.
set -euo pipefail

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# sample NAME ARGUMENT...
sample() {
    echo "== $1"
    ./aee sample --quiet --strict --out "$scratch/$1" "${@:2}"
}

# expect NAME QUANTITY=TRUTH...
expect() {
    python3 .ci/checks/examples-expect.py "$scratch/$1/summary.json" "${@:2}"
}

# program CLASS: runs it, and holds its mean to the one from quadrature.
program() {
    echo "== $1"
    mvn -B -q -f examples/guice exec:java -Dexec.mainClass="example.wells.$1" | tee "$scratch/$1.txt"
    grep -o 'mean .*' "$scratch/$1.txt" | awk '{ exit !($2 > 0.9113 - 0.1 && $2 < 0.9113 + 0.1) }'
}

mvn -B -q -f examples/lint.xml -Plint clean compile
black --quiet --check --diff examples/workers .ci/checks/examples-expect.py
mypy --strict --cache-dir "$scratch/mypy" examples/workers/*.py .ci/checks/examples-expect.py

# The truths are closed forms, or come from quadrature and enumeration.
sample bumps examples/Bumps.java
expect bumps x.1=1.6 x.2=1.6 log_evidence=0
sample lighthouse examples/Lighthouse.java --data examples/flashes.csv --set distance=0.5
expect lighthouse position=-1.47319 log_evidence=-25.84298
sample schools examples/EightSchools.java
expect schools mu=4.39682 tau=3.59771 log_evidence=-31.3113
sample planet examples/OnePlanet.java --data examples/velocities.csv
expect planet jitter=2.8019 log_evidence=-51.4303
sample selection examples/VariableSelection.java --data examples/predictors.csv
expect selection x1=0.80825 x2=0.62745 x9=0.49467 x11=0.27917 log_evidence=23.11404
sample change examples/ChangePoint.java --data examples/counts.csv
expect change change=1989.69592 before=3.44159 after=1.70614 log_evidence=-199.46441

mvn -B -q -f examples/plugin package
sample rankings rankings --plugins examples/plugin/target/rankings.jar
expect rankings rising=0.7 inversions=8.81970 log_evidence=0.99654
sample all-four rankings --plugins examples/plugin/target/rankings.jar --rings even --selection fading
expect all-four rising=0.7 inversions=8.81970

mvn -B -q -f examples/guice package
program Shortest
program Composed
grep -q 'temperature 1.0 slice' "$scratch/Composed.txt"
grep -q 'temperature 16.0 random-walk' "$scratch/Composed.txt"
sample modules --plugins examples/guice/target/wells.jar \
    --module example.wells.ParticleModule --module example.wells.LadderModule
expect modules x.1=0.91128
grep -q stochastic-approximation "$scratch/modules/summary.json"

sample phase --command "python3 examples/workers/phase.py" --evaluations 200000
expect phase phase=6.23323 power=2.44889 log_evidence=-6.12103

for worker in "python3 examples/workers/model.py" "Rscript examples/workers/model.R"; do
    name=${worker%% *}
    sample "$name" --command "$worker" --evaluations 200000
    expect "$name" x=1.6 y=1.6 log_evidence=0

    # Ctrl-C goes to the whole process group, workers included. The run must still save itself, and resume exactly.
    set -m
    # A script that runs in the background ignores the signal, and passes that on.
    env --default-signal=INT ./aee sample --quiet --out "$scratch/$name-cut" --command "$worker" --evaluations 200000 >/dev/null &
    group=$!
    set +m
    until [[ -f $scratch/$name-cut/summary.json ]]; do
        kill -0 "$group"
        sleep 0.1
    done
    kill -INT -- "-$group"
    status=0
    wait "$group" || status=$?
    [[ $status == 130 ]]
    if pgrep -a -g "$group"; then
        echo "workers were left running" >&2
        exit 1
    fi
    ./aee resume --quiet "$scratch/$name-cut" >/dev/null
    cmp "$scratch/$name/draws-1.csv" "$scratch/$name-cut/draws-1.csv"
done
