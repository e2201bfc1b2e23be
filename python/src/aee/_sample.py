"""The one call."""

import difflib
import inspect
import json
import os
import re
import socket
import subprocess
import sys
import warnings
from collections.abc import Collection, Mapping, Sequence
from contextlib import AbstractContextManager
from itertools import count
from pathlib import Path
from typing import Any

import numpy as np

from . import _java, _probe, _released, _resume
from ._model import Extras, Function, Model
from ._result import TEXT, Result, UnreliableRunWarning
from ._session import Session
from ._space import Space, space_of_priors, space_of_transform

# The flags of `aee sample` that apply to a model in Python.
SETTINGS = (
    *(
        "seed",
        "evaluations",
        "iterations",
        "precision",
        "ascents",
        "max_time",
        "replicates",
        "draws",
    ),
    *("preset", "method", "levels", "temperatures", "jump_probability", "ring_count"),
    *("warm_up", "history_cap", "block_size", "kernel", "rings", "selection", "set"),
    *("bounds", "start", "plugins", "module", "config", "checkpoint_every", "strict"),
    "quiet",
)

# Rounding the log likelihood to steps of this size distorts a posterior noticeably.
COARSEST_ROUNDING = 0.1


def sample(
    log_likelihood: Function,
    priors: Mapping[str, Any] | Function | Space,
    vectorized: bool = False,
    *,
    ndim: int | None = None,
    names: Sequence[str] | None = None,
    periodic: Collection[str | int] = (),
    derived: Mapping[str, Function] | None = None,
    blobs: Sequence[str] | None = None,
    gradient: Function | None = None,
    args: Sequence[object] = (),
    kwargs: Mapping[str, object] | None = None,
    processes: int = 1,
    progress: bool = True,
    out: str | os.PathLike[str] | None = None,
    resume: bool = False,
    **settings: object,
) -> Result:
    """Samples a posterior, until the answer is reliable and precise or the budget ends.

    Args:
        log_likelihood: Takes the parameters as an array `p`, in the order of `priors`,
            which `p["name"]` indexes too. A function with an argument for each of
            several parameters gets them by name instead.
        priors: For each name a scipy distribution, a number, a list of these, or a
            function of earlier parameters that returns one. Or a prior transform,
            which maps a point of the unit cube to the parameters.
        vectorized: Whether the functions take an array with a point in each row, and
            return a result for each. A prior transform always takes one point.
        ndim: With a prior transform, the number of parameters.
        names: With a prior transform, their names.
        periodic: The parameters that wrap around from one bound to the other.
        derived: Further quantities to report, as functions like `log_likelihood`
            that return a number or an array. `log_lik` is the pointwise log likelihood.
            One with a last argument `rng` gets a generator, seeded afresh for each draw.
        blobs: Names for what `log_likelihood` returns after its own value, in a tuple.
            A dict in that place brings its own names.
        gradient: That of the log likelihood.
        args: Further arguments of `log_likelihood` and `gradient`, and of each derived
            quantity that needs them.
        kwargs: Likewise, by keyword.
        processes: How many processes evaluate. The draws do not depend on it.
        progress: Whether to show a progress bar.
        out: The run's folder; by default a new one under `runs`.
        resume: Whether to continue the run in `out`, if there is one. The budget may
            change; a changed model or other setting is refused.
        **settings: Flags of `aee sample`, such as `seed=2`, `evaluations=1e6`,
            `precision=0.01`, `ascents=500` or `max_time="5m"`.

    Raises:
        TypeError: If an argument is unknown.
        AeeError: If aee refuses a setting, or fails. An exception in one of the
            functions is raised as it is.
        KeyboardInterrupt: After Ctrl-C, once the run is saved.
    """
    if not hasattr(socket, "AF_UNIX"):
        raise _java.AeeError("aee's package needs Linux or macOS; on Windows, use WSL")
    if resume and out is None:
        raise ValueError("resume needs out, the run's folder")
    if processes < 1:
        raise ValueError(f"processes must be at least 1, not {processes}")
    _require_known(settings)
    if not isinstance(args, (tuple, list)):
        raise TypeError("args must be a tuple, as in args=(data,)")
    if processes > 1 and "jax" in sys.modules:
        warnings.warn("JAX hangs in a fork, so one process evaluates", stacklevel=2)
        processes = 1
    folder = None if out is None else Path(out).absolute()
    earlier = folder if resume and folder and (folder / "run.json").exists() else None
    name = (earlier and _resume.name_of_run(earlier)) or _name(log_likelihood)
    if earlier and isinstance(priors, Mapping):
        priors = _released.priors_of_run(earlier, priors, periodic)
    space = _space(priors, ndim, names, periodic)
    size = len(space.names)
    start: object = _resume.a_draw(earlier, size) if earlier else None
    start = settings.get("start") if start is None else start
    model = Model(
        name,
        space,
        log_likelihood,
        gradient,
        derived or {},
        [blobs] if isinstance(blobs, str) else blobs,
        vectorized,
        Extras(args, kwargs or {}),
        _probe.candidates(space.draw, size, start, settings.get("bounds")),
    )
    _java.command()  # No folder is made if there is no Java.
    folder = folder or _new_folder(name)
    if earlier:
        free = _resume.free_settings(folder, settings)
        _resume.require_same_quantities(folder, model)
        _resume.require_still_excluded(folder, model)
        arguments = ["resume", str(folder), *_flags(free)]
    else:
        _require_room(folder)
        arguments = ["sample", f"--out={folder}", *_flags(settings)]
    try:
        with model.seeding(), _quiet_overflow():
            ending = Session(model, processes, progress).run(arguments)
    finally:
        if out is None and not any(folder.iterdir()):
            folder.rmdir()

    if ending.output and folder.exists():
        # The file may be shared, so it does not say where the folder is.
        text = ending.output.replace(f"results: {folder}", f"results: {folder.name}")
        (folder / TEXT).write_text(text, encoding="utf-8")
        _resume.save_excluded(folder, model)
    if ending.interrupted:
        raise KeyboardInterrupt(
            f"to continue, make the same call again with out={str(folder)!r}, resume=True"
        )
    if ending.status != 0:
        _java.require_working()
        last = ending.errors.rpartition("aee: ")[2].strip()
        if model.trace.rounding():
            last += f"\nRounding may be the cause. {model.trace.rounding_advice()}"
        raise _java.AeeError(last or f"Java ended with status {ending.status}")
    if rounding := model.trace.rounding():
        advice = model.trace.rounding_advice()
        _add_warning(folder, "coarse-likelihood", advice, rounding > COARSEST_ROUNDING)
    result = Result(folder)
    if result.verdict != "ok":
        warnings.warn(" ".join(result.warnings), UnreliableRunWarning, stacklevel=2)
    return result


def _quiet_overflow() -> AbstractContextManager[None]:
    """The search tries scales such as 1e-300, of which numpy need not warn."""
    now: Mapping[str, object] = np.geterr()
    quiet: dict[str, Any] = {
        kind: "ignore" for kind in ("over", "divide") if now[kind] == "warn"
    }
    return np.errstate(**quiet)


def _require_known(settings: Collection[str]) -> None:
    if "threads" in settings:
        raise TypeError("give processes, not threads")
    known = [*inspect.signature(sample).parameters, *SETTINGS]
    known.remove("settings")
    for key in settings:
        if key not in SETTINGS:
            close = difflib.get_close_matches(key, known, n=1, cutoff=0.7)
            hint = f". Did you mean {close[0]!r}?" if close else ""
            raise TypeError(f"got an unexpected keyword argument {key!r}{hint}")


def _require_room(folder: Path) -> None:
    """Guards the files that Python adds. The JVM guards the rest, and any earlier run."""
    for file in (folder / TEXT, folder / _resume.EXCLUDED):
        if file.exists() and not (folder / "run.json").exists():
            raise _java.AeeError(f"the run would replace {file}: give another out")


def _name(function: Function) -> str:
    inner = getattr(function, "func", function)  # That of a functools.partial.
    name = str(getattr(inner, "__name__", type(inner).__name__))
    return name if re.fullmatch(r"\w+", name) else "model"


def _add_warning(folder: Path, code: str, message: str, severe: bool) -> None:
    """Records what only Python can know in the summary, and writes the report again."""
    file = folder / "summary.json"
    summary = json.loads(file.read_text(encoding="utf-8"))
    if severe:
        summary["verdict"] = "unreliable"
    summary["warnings"].append({"code": code, "message": message, "severe": severe})
    unfinished = folder / ".summary.json"
    unfinished.write_text(json.dumps(summary, indent=2), encoding="utf-8")
    unfinished.replace(file)
    (folder / TEXT).unlink(missing_ok=True)
    subprocess.run([*_java.command(), "report", folder], capture_output=True)


def _space(
    priors: Mapping[str, Any] | Function | Space,
    ndim: int | None,
    names: Sequence[str] | None,
    periodic: Collection[str | int],
) -> Space:
    if isinstance(priors, Space):
        return priors
    if isinstance(priors, Mapping):
        if ndim is not None or names is not None:
            raise ValueError("ndim and names are for a prior transform")
        return space_of_priors(priors, periodic)
    if not callable(priors):
        raise TypeError("priors must be a dict of distributions, or a prior transform")
    if names is None:
        if ndim is None:
            raise ValueError("a prior transform needs ndim or names")
        names = [f"x.{i + 1}" for i in range(ndim)]
    if ndim not in (None, len(names)):
        raise ValueError(f"ndim is {ndim}, but there are {len(names)} names")
    return space_of_transform(priors, names, periodic)


def _flags(settings: Mapping[str, object]) -> list[str]:
    flags = []
    for key, value in settings.items():
        flag = "--" + key.replace("_", "-")
        if isinstance(value, Mapping):
            flags += [f"{flag}={name}={item}" for name, item in value.items()]
        elif isinstance(value, Collection) and not isinstance(value, str):
            flags.append(f"{flag}={','.join(map(str, value))}")
        elif value is not None:
            flags.append(f"{flag}={value}")
    return flags


def _new_folder(name: str) -> Path:
    """Making the folder claims it against other processes."""
    for number in count(1):
        folder = Path("runs", f"{name}-{number}").absolute()
        try:
            folder.mkdir(parents=True)
        except FileExistsError:
            continue
        break
    return folder
