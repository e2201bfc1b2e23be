"""A result on one screen."""

import math
import textwrap
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ._result import Estimate, Parameter, Result

WIDTH = 100
MOST_WARNINGS = 3
MOST_MODES = 4
MOST_ROWS = 12


def describe(result: "Result") -> str:
    lines = [f"verdict: {result.verdict}"]
    for warning in result.warnings[:MOST_WARNINGS]:
        lines += textwrap.wrap(f"- {warning}", WIDTH, subsequent_indent="  ")
    if (hidden := len(result.warnings) - MOST_WARNINGS) > 0:
        lines.append(f"- and {hidden} more in .warnings")
    lines.append(f"{result.name}: {result.evaluations:,} evaluations")
    if result.log_evidence:
        lines.append(f"log evidence: {_with_error(result.log_evidence)}")
    if len(result.modes) == 1:
        lines.append("1 mode")
    elif result.modes:
        weights = [_with_error(mode.weight) for mode in result.modes[:MOST_MODES]]
        more = ", ..." if len(result.modes) > MOST_MODES else ""
        lines.append(f"{len(result.modes)} modes, weighing {', '.join(weights)}{more}")
    if result.search:
        lines.append(f"search: {_ascents(result.search.ascents)}")
    lines += ["", *_table(result), ""]
    lines.append(
        "+/- is the run's Monte Carlo error (95%), not the posterior's spread."
    )
    lines.append(f"results: {result.folder}")
    return "\n".join(lines)


def _ascents(count: int) -> str:
    made = f"{count:,} independent ascent{'' if count == 1 else 's'}"
    if count <= 3:
        return f"{made}, too few to rule out another mode"
    share = _rounded(300 / count, 300 / count)
    return f"{made}; a basin that draws {share}% of the starts was hit with 95% probability"


def _table(result: "Result") -> list[str]:
    shown = _chosen(result.names)
    rows = [["parameter", "mean", "sd", "median", "90% credible interval"]]
    rows += [[name, *_cells(result.estimates[name])] for name in shown]
    widths = [max(map(len, column)) for column in zip(*rows)]
    lines = [
        "  ".join([row[0].ljust(widths[0]), *map(str.rjust, row[1:], widths[1:])])
        for row in rows
    ]
    if hidden := len(result.names) - len(shown):
        lines.append(f"and {hidden} more in .estimates")
    return lines


def _chosen(names: list[str]) -> list[str]:
    """Returns the names that fit, so that a long vector hides nothing that follows it."""
    if len(names) <= MOST_ROWS:
        return names
    vectors: dict[str, list[str]] = {}
    for name in names:
        stem, _, index = name.partition(".")
        vectors.setdefault(stem if index[:1].isdigit() else name, []).append(name)
    each = max(1, MOST_ROWS // len(vectors))
    return [name for vector in vectors.values() for name in vector[:each]][:MOST_ROWS]


def _cells(parameter: "Parameter") -> list[str]:
    sd, median, low, high = (
        _rounded(value, parameter.sd / 10)
        for value in (parameter.sd, parameter.q50, parameter.q05, parameter.q95)
    )
    return [_with_error(parameter.mean), sd, median, f"{low} to {high}"]


def _with_error(estimate: "Estimate") -> str:
    half = (estimate.high - estimate.low) / 2
    return f"{_rounded(estimate.value, half)} +/- {_rounded(half, half)}"


def _rounded(value: float, scale: float) -> str:
    """Writes a number as far as the second digit of `scale`."""
    if not (math.isfinite(value) and 1e-13 * abs(value) < scale < math.inf):
        return f"{value:.6g}"
    place = math.floor(math.log10(scale)) - 1
    if -9 < place < 6:
        return f"{round(value, -place) + 0.0:.{max(0, -place)}f}"
    digits = math.floor(math.log10(max(abs(value), scale))) - place
    return f"{value:.{digits}e}"
