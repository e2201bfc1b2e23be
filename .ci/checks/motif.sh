#!/usr/bin/env bash
# Other programs must read what `aee motif` writes, and a search that is killed must resume to the same files.
set -euo pipefail

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
search=(./aee motif examples/peaks.fa --motifs 3 --genomic --quiet)

"${search[@]}" --out "$work/whole"

/usr/bin/python3 - "$work/whole" <<'PYTHON'
import json
import sys
from pathlib import Path

from Bio import motifs

folder = Path(sys.argv[1])
expected = json.loads((folder / "summary.json").read_text())["motifs"]
assert sum(motif["significant"] for motif in expected) == 2, expected
for name, layout in ("motifs.meme", "minimal"), ("motifs.jaspar", "jaspar"):
    with open(folder / name) as file:
        parsed = list(motifs.parse(file, layout))
    assert name != "motifs.jaspar" or all(count % 1 == 0 for motif in parsed for count in motif.counts["A"])
    assert [motif.length for motif in parsed] == [motif["width"] for motif in expected], name
    for motif, ours in zip(parsed, expected):
        # Biopython rounds a MEME matrix to whole counts.
        tolerance = 0.01 + 1 / max(4, ours["sites"])
        for column, probabilities in enumerate(ours["matrix"]):
            for base, probability in zip("ACGT", probabilities):
                assert abs(motif.pwm[base][column] - probability) < tolerance, (name, ours["id"], column)
PYTHON

# bedtools insists on sorted input here. Every site must lie where the coverage is high.
bedtools map -a "$work/whole/sites.bed" -b "$work/whole/coverage.bedgraph" -c 4 -o max |
    awk '$7 <= 0.5 { print "no coverage under " $0; bad = 1 } END { exit bad || NR < 150 }'

# A scan with each of the three files must find sites where the search did, and bedtools must read them.
for matrices in motifs.meme motifs.jaspar motifs.homer; do
    ./aee scan "$work/whole/$matrices" examples/peaks.fa --genomic --motif motif-1 2>/dev/null |
        bedtools intersect -a "$work/whole/sites.bed" -b - -s -f 1 -u | awk 'END { exit NR < 140 }'
done

"${search[@]}" --out "$work/killed" --checkpoint-every 0.1 >/dev/null &
process=$!
while [ ! -f "$work/killed/checkpoint.bin" ] && kill -0 "$process" 2>/dev/null; do
    sleep 0.05
done
kill -KILL "$process"
wait "$process" 2>/dev/null || true
./aee resume "$work/killed" --threads 1 --quiet >/dev/null
for file in motifs.meme motifs.jaspar sites.bed coverage.bedgraph draws-1.csv; do
    cmp "$work/whole/$file" "$work/killed/$file"
done
