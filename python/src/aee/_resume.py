"""Checks that a call continues the run in a folder. The JVM compares the stored draws."""

import json
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np

from ._java import AeeError
from ._model import Model
from ._numbers import Array
from ._result import Result

# The settings that may change when a run is resumed: the budget, and those on which no
# draw depends.
FREE = (
    *("evaluations", "iterations", "precision", "ascents", "max_time"),
    *("checkpoint_every", "strict", "quiet"),
)

# Points at which the likelihood was zero. No draw shows that a constraint has been lifted.
EXCLUDED = "excluded.npy"


def _read(file: Path) -> dict[str, Any]:
    return dict(json.loads(file.read_text(encoding="utf-8"))) if file.exists() else {}


def name_of_run(folder: Path) -> str | None:
    """Returns the name that a run began with, which outlives that of its function."""
    name: str | None = _read(folder / "summary.json").get("settings", {}).get("target")
    return name


def a_draw(folder: Path, ndim: int) -> Array | None:
    """Returns the parameters of a stored draw, if there is one of this size."""
    if not (folder / "summary.json").exists():
        return None
    draws = Result(folder).draws
    return draws[0, :ndim] if len(draws) and draws.shape[1] >= ndim else None


def free_settings(folder: Path, settings: Mapping[str, object]) -> dict[str, object]:
    """Returns the settings that may change, and refuses any other that has."""
    summary = _read(folder / "summary.json")
    asked = _read(folder / "run.json").get("request", {}).get("options", {})
    before = {
        "seed": summary.get("seed"),
        **summary.get("settings", {}),
        **{flag.replace("-", "_"): value for flag, value in asked.items()},
    }
    for key, value in settings.items():
        if key in FREE or value is None or _words(value) == _words(before.get(key)):
            continue
        was = "not given" if before.get(key) is None else before[key]
        raise AeeError(
            f"cannot resume: {key} was {was} and is now {value}. Only the budget may"
            " change: undo this, or start a new run in another folder"
        )
    return {key: value for key, value in settings.items() if key in FREE}


def _words(value: Any) -> list[object]:
    """Returns a setting in one form, whether it is Python's value or a flag's text."""
    if isinstance(value, Mapping):
        return _words([f"{name}={item}" for name, item in value.items()])
    if np.iterable(value) and not isinstance(value, str):
        words = [word for item in value for word in _words(item)]
        return sorted(words, key=str) if all("=" in str(w) for w in words) else words
    return [_word(word.strip()) for word in str(value).split(",")]


def _word(text: str) -> object:
    try:
        return int(text) if text.lstrip("-").isdecimal() else float(text)
    except ValueError:
        return text


def require_same_quantities(folder: Path, model: Model) -> None:
    """Goes by the summary, since older checkpoints hold neither names nor periods."""
    rows = _read(folder / "summary.json").get("parameters", [])
    for row, name in zip(rows, [*model.names, *model.derived_names]):
        if row["name"] != name:
            change = f"a name was {row['name']} and is now {name}"
        elif ("period" in row) != (name in model.with_period):
            change = f"{name} has {'lost its' if 'period' in row else 'gained a'} fixed period"
        else:
            continue
        raise AeeError(
            f"cannot resume: the model changed, as {change}. Start a new run"
            " in another folder"
        )


def require_still_excluded(folder: Path, model: Model) -> None:
    if not (folder / EXCLUDED).exists():
        return
    points = np.load(folder / EXCLUDED)
    if points.shape[1] != len(model.names):
        return  # The JVM names this change.
    for point in points:
        if model.log_likelihood(point[np.newaxis])[0, 0] > -np.inf:
            raise AeeError(
                "cannot resume: the model or its data changed, as the likelihood is no"
                f" longer zero at {dict(zip(model.names, point.tolist()))}. Undo the"
                " change, or start a new run in another folder"
            )


def save_excluded(folder: Path, model: Model) -> None:
    points = model.trace.excluded()
    if len(points):
        unfinished = folder / f".{EXCLUDED}"
        np.save(unfinished, points)
        unfinished.replace(folder / EXCLUDED)
