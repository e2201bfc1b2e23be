"""The one call."""

import os
import socket
import warnings
from collections.abc import Collection, Mapping, Sequence
from itertools import count
from pathlib import Path
from typing import Any

from . import _java
from ._model import Function, Model, Space, space_of_priors, space_of_transform
from ._result import TEXT, Result, UnreliableRunWarning
from ._session import Session

# The settings that may change when a run is resumed.
BUDGET = ("evaluations", "iterations", "precision", "max_time")


def sample(
    log_likelihood: Function,
    priors: Mapping[str, Any] | Function,
    vectorized: bool = False,
    *,
    ndim: int | None = None,
    names: Sequence[str] | None = None,
    periodic: Collection[str | int] = (),
    derived: Mapping[str, Function] | None = None,
    gradient: Function | None = None,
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
        priors: A scipy distribution for each name, or a list of them for a vector. Or
            a prior transform, which maps a point of the unit cube to the parameters.
        vectorized: Whether the functions take an array with a point in each row, and
            return a result for each. A prior transform always takes one point.
        ndim: With a prior transform, the number of parameters.
        names: With a prior transform, their names.
        periodic: The parameters that wrap around from one bound to the other.
        derived: Further quantities to report, as functions like `log_likelihood`.
        gradient: That of the log likelihood.
        processes: How many processes evaluate. The draws do not depend on it.
        progress: Whether to show a progress bar.
        out: The run's folder; by default a new one under `runs`.
        resume: Whether to continue the run in `out`, if there is one. Of the settings,
            only the budget is then heeded.
        **settings: Flags of `aee sample`, such as `seed=2`, `evaluations=1e6`,
            `precision=0.01` or `max_time="5m"`.

    Raises:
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
    if "threads" in settings:
        raise TypeError("give processes, not threads")
    model = Model(
        "model",
        _space(priors, ndim, names, periodic),
        log_likelihood,
        gradient,
        derived or {},
        vectorized,
    )
    _java.command()  # No folder is made if there is no Java.
    folder = Path(out).absolute() if out is not None else _new_folder()
    if resume and (folder / "run.json").exists():
        budget = {key: value for key, value in settings.items() if key in BUDGET}
        arguments = ["resume", str(folder), *_flags(budget)]
    else:
        arguments = ["sample", f"--out={folder}", *_flags(settings)]
    try:
        ending = Session(model, processes, progress).run(arguments)
    finally:
        if out is None and not any(folder.iterdir()):
            folder.rmdir()

    if ending.output and folder.exists():
        (folder / TEXT).write_text(ending.output, encoding="utf-8")
    if ending.interrupted:
        raise KeyboardInterrupt(
            f"to continue, call aee.sample again with out={str(folder)!r}, resume=True"
        )
    if ending.status != 0:
        _java.require_working()
        last = ending.errors.rpartition("aee: ")[2].strip()
        raise _java.AeeError(last or f"Java ended with status {ending.status}")
    result = Result(folder)
    if result.verdict != "ok":
        warnings.warn(" ".join(result.warnings), UnreliableRunWarning, stacklevel=2)
    return result


def _space(
    priors: Mapping[str, Any] | Function,
    ndim: int | None,
    names: Sequence[str] | None,
    periodic: Collection[str | int],
) -> Space:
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


def _new_folder() -> Path:
    """Making the folder claims it against other processes."""
    for number in count(1):
        folder = Path("runs", f"model-{number}").absolute()
        try:
            folder.mkdir(parents=True)
        except FileExistsError:
            continue
        break
    return folder
