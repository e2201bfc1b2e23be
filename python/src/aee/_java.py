"""Finds Java, and the command that starts aee in it."""

import os
import re
import shutil
import subprocess
from pathlib import Path

OLDEST_JAVA = 17

# The likelihood is not in this JVM, so its code is seldom worth optimising.
FLAGS = [
    "-XX:-UsePerfData",
    "-XX:Tier4InvocationThreshold=1000000",
    "-XX:Tier4MinInvocationThreshold=120000",
    "-XX:Tier4CompileThreshold=3000000",
    "-XX:Tier4BackEdgeThreshold=8000000",
]


class AeeError(RuntimeError):
    """aee refused its input, or failed while running."""


class JavaNotFoundError(AeeError):
    """There is no Java, or it is too old."""


def _advice(problem: str) -> JavaNotFoundError:
    return JavaNotFoundError(
        f"aee needs Java {OLDEST_JAVA} or later, but {problem}. Install it, as with"
        " 'apt install default-jre-headless' or 'conda install -c conda-forge openjdk',"
        " or set JAVA_HOME."
    )


def _java() -> str:
    home = os.environ.get("JAVA_HOME")
    java = shutil.which("java", path=os.path.join(home, "bin") if home else None)
    if java is None:
        raise _advice(f"there is none in {home}" if home else "none is on the PATH")
    return java


def command() -> list[str]:
    """Returns what stands before aee's own arguments."""
    jar = os.environ.get("AEE_JAR") or str(Path(__file__).with_name("aee.jar"))
    extra = os.environ.get("AEE_JAVA_OPTS", "").split()
    # The JVM refuses a second collector.
    chosen = re.search(r"-XX:\+Use\w+GC", " ".join([*extra, *os.environ.values()]))
    collector = [] if chosen else ["-XX:+UseSerialGC"]
    return [_java(), *FLAGS, *collector, *extra, "-cp", jar]


def require_working() -> None:
    """Looks for the cause of a failed start: macOS has a java without any Java."""
    java = _java()
    said = subprocess.run([java, "-version"], capture_output=True, text=True).stderr
    version = re.search(r'version "(\d+)', said)
    if version is None:
        raise _advice(f"{java} does not run ({said.strip()})")
    if int(version[1]) < OLDEST_JAVA:
        raise _advice(f"{java} is older")
