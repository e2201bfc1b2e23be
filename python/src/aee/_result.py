"""Reads a run's folder."""

import html
import json
import math
import os
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from . import _corner, _text

if TYPE_CHECKING:
    import pandas
    from matplotlib.figure import Figure

# What the command line printed.
TEXT = "summary.txt"

# The name of an array's element, such as m.1.2.
ELEMENT = re.compile(r"(.+?)((?:\.[1-9][0-9]*)+)")


class UnreliableRunWarning(UserWarning):
    """The run's own checks say that it cannot be trusted."""


@dataclass(frozen=True)
class Estimate:
    """An estimate with its 95% Monte Carlo interval, which a longer run narrows.

    It is no credible interval: for that, see `Parameter.q05` and `Parameter.q95`.
    """

    value: float
    low: float
    high: float

    def __repr__(self) -> str:
        return f"Estimate({self.value}, Monte Carlo interval {self.low} to {self.high})"


@dataclass(frozen=True)
class Parameter:
    """A posterior's summary. R-hat and the sample sizes are NaN within a mode."""

    mean: Estimate
    sd: float
    q05: float
    q50: float
    q95: float
    rhat: float
    ess_bulk: float
    ess_tail: float
    probabilities: dict[float, Estimate] = field(default_factory=dict, hash=False)
    """If it is discrete, the probability of each value that was drawn."""


@dataclass(frozen=True)
class Mode:
    """A mode: its share of the mass, its peak, and the posterior within it."""

    weight: Estimate
    location: dict[str, float]
    estimates: dict[str, Parameter]


@dataclass(frozen=True)
class Search:
    """How hard a run looked for modes.

    A basin that draws `3 / ascents` of the starts was hit with 95% probability.
    """

    ascents: int
    """The number of ascents from independent starts."""
    unseen: float
    """An estimate of the share of further ascents that would reach a new mode."""


def _number(value: Any) -> float:
    return float("nan") if value is None else float(value)


def read_estimate(row: Mapping[str, Any], *keys: str) -> Estimate:
    return Estimate(*(_number(row.get(key)) for key in keys))


def _probabilities(rows: list[dict[str, Any]]) -> dict[float, Estimate]:
    keys = ("probability", "probability_low", "probability_high")
    return {row["value"]: read_estimate(row, *keys) for row in rows}


def _parameters(rows: list[dict[str, Any]]) -> dict[str, Parameter]:
    rest = ("sd", "q05", "q50", "q95", "rhat", "ess_bulk", "ess_tail")
    return {
        row["name"]: Parameter(
            read_estimate(row, "mean", "mean_low", "mean_high"),
            **{key: _number(row.get(key)) for key in rest},
            probabilities=_probabilities(row.get("probabilities", [])),
        )
        for row in rows
    }


class Result:
    """What a run found. `Result(folder)` opens any folder of `aee sample`."""

    def __init__(self, folder: str | os.PathLike[str]) -> None:
        self.folder = Path(folder).absolute()
        self.report = self.folder / "report.html"
        text = (self.folder / "summary.json").read_text(encoding="utf-8")
        self.summary: dict[str, Any] = json.loads(text)
        self.verdict: str = self.summary["verdict"]
        rows = sorted(self.summary["warnings"], key=lambda row: not row.get("severe"))
        self.warnings: list[str] = [row["message"] for row in rows]
        self.name: str = self.summary.get("settings", {}).get("target", "model")
        self.evaluations: int = self.summary["evaluations"]
        self.estimates = _parameters(self.summary["parameters"])
        self.names = list(self.estimates)
        evidence = self.summary.get("log_evidence")
        self.log_evidence = (
            read_estimate(evidence, "estimate", "low", "high") if evidence else None
        )
        search = self.summary.get("search")
        self.search = (
            Search(search["ascents"], _number(search["unseen"])) if search else None
        )
        self.modes = [
            Mode(
                read_estimate(row, "weight", "weight_low", "weight_high"),
                dict(zip(self.names, map(_number, row["location"]))),
                _parameters(row.get("parameters", [])),
            )
            for row in self.summary["modes"]
        ]

    @cached_property
    def _table(self) -> NDArray[np.float64]:
        """The files' numbers, by replicate, draw and column. The first is lp__."""
        chains: list[NDArray[np.float64]] = []
        while (file := self.folder / f"draws-{len(chains) + 1}.csv").exists():
            lines = file.read_text(encoding="utf-8").splitlines()
            rows = [line for line in lines if not line.startswith("#")][1:]
            chains.append(np.loadtxt(rows, delimiter=",", ndmin=2))
        return np.array(chains) if chains else np.empty((0, 0, 1 + len(self.names)))

    @property
    def draws(self) -> NDArray[np.float64]:
        """All draws, one in each row, with a column for each of `names`."""
        return self._table[:, :, 1:].reshape(-1, len(self.names))

    @cached_property
    def _details(self) -> dict[str, Any]:
        text = (self.folder / "details.json").read_text(encoding="utf-8")
        return dict(json.loads(text))

    @property
    def draw_modes(self) -> NDArray[np.int_]:
        """The index in `modes` of each row of `draws`, or -1."""
        return np.array(self._details["draw_modes"], dtype=int).ravel()

    @property
    def log_density(self) -> NDArray[np.float64]:
        """The log of prior times likelihood at each row of `draws`.

        It leaves out any prior that is known only by a transform or a `ppf`.
        """
        return self._table[:, :, 0].flatten()

    @property
    def log_likelihood(self) -> NDArray[np.float64] | None:
        """That of each row of `draws`, or None if the model has no separate prior."""
        rows = self._details.get("draw_log_likelihoods")
        return None if rows is None else np.array(rows, dtype=float).ravel()

    def to_pandas(self) -> "pandas.DataFrame":
        """Returns the draws, indexed by chain and draw."""
        import pandas

        index = pandas.MultiIndex.from_product(
            [range(size) for size in self._table.shape[:2]], names=["chain", "draw"]
        )
        return pandas.DataFrame(self.draws, index=index, columns=self.names)

    def to_dict(self) -> dict[str, NDArray[np.float64]]:
        """Returns arrays of (chain, draw).

        A vector, whose elements are `name.1`, `name.2` and so on, gets a third axis, and
        a matrix a fourth.
        """
        groups: dict[str, dict[tuple[int, ...], int]] = {}
        for column, name in enumerate(self.names):
            stem, index = name, ""
            if (match := ELEMENT.fullmatch(name)) and match[1] not in self.estimates:
                stem, index = match.groups()
            place = tuple(int(i) - 1 for i in index.split(".")[1:])
            groups.setdefault(stem, {})[place] = column
        values = self._table[:, :, 1:]
        arrays = {}
        for stem, columns in groups.items():
            shape = tuple(i + 1 for i in max(columns))
            whole = math.prod(shape) == len(columns)
            if whole and list(np.ndindex(shape)) == sorted(columns):
                order = np.array([columns[place] for place in sorted(columns)])
                arrays[stem] = values[:, :, order.reshape(shape)]
            else:
                arrays.update(
                    {self.names[i]: values[:, :, i] for i in columns.values()}
                )
        return arrays

    def to_arviz(self) -> Any:
        """Returns an InferenceData for ArviZ 0.x, or a DataTree for 1.x.

        `sample_stats` has `lp`, `mode` and any `total_log_likelihood`. A quantity called
        `log_lik` goes into the group `log_likelihood`, where `arviz.loo` looks for it.
        """
        import arviz

        posterior = self.to_dict()
        stats = {
            "lp": self.log_density,
            "mode": self.draw_modes,
            "total_log_likelihood": self.log_likelihood,
        }
        groups = {
            "posterior": posterior,
            "sample_stats": {
                name: values.reshape(self._table.shape[:2])
                for name, values in stats.items()
                if values is not None
            },
        }
        if "log_lik" in posterior:
            groups["log_likelihood"] = {
                "log_lik": np.atleast_3d(posterior.pop("log_lik"))
            }
        if arviz.__version__.startswith("0."):
            return arviz.from_dict(**groups)
        return arviz.from_dict(groups)

    def corner(self, names: Sequence[str] | None = None) -> "Figure":
        """Draws a corner plot, coloured by mode, with matplotlib.

        Args:
            names: Quantities or whole vectors; by default the first six that vary.
        """
        return _corner.corner(self, names)

    def __repr__(self) -> str:
        return _text.describe(self)

    def _repr_html_(self) -> str | None:
        if not self.report.exists():
            return None
        page = html.escape(self.report.read_text(encoding="utf-8"))
        style = "width: 100%; height: 40em; border: 0"
        return (
            f'<iframe sandbox="allow-scripts" style="{style}" srcdoc="{page}"></iframe>'
        )
