"""Usage: examples-expect.py SUMMARY QUANTITY=TRUTH...

Fails unless each truth lies within twice the run's 95% interval, and that interval is
narrow enough to tell.
"""

import json
import sys

# In posterior standard deviations for a mean, and in log units for the evidence.
WIDEST = 0.1
# The truths are given to five decimals.
ROUNDING = 1e-5

with open(sys.argv[1], encoding="utf-8") as file:
    summary = json.load(file)

found: dict[str, tuple[float, float, float]] = {
    row["name"]: (row["mean"], (row["mean_high"] - row["mean_low"]) / 2, row["sd"])
    for row in summary["parameters"]
}
if evidence := summary.get("log_evidence"):
    half = (evidence["high"] - evidence["low"]) / 2
    found["log_evidence"] = (evidence["estimate"], half, 1)

for claim in sys.argv[2:]:
    name, truth = claim.split("=")
    estimate, half, scale = found[name]
    if abs(estimate - float(truth)) > 2 * half + ROUNDING or half > WIDEST * scale:
        sys.exit(f"{name} is {estimate} +/- {half}, but should be {truth}")
