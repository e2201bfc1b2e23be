"""Puts aee's JAR into the wheel. Building it needs Maven and a JDK."""

import shutil
import subprocess
from pathlib import Path
from xml.etree import ElementTree

from setuptools import setup
from setuptools.command.build_py import build_py

ROOT = Path(__file__).resolve().parent.parent


class BuildWithJar(build_py):  # type: ignore[misc]
    def run(self) -> None:
        maven = shutil.which("mvn")
        if maven is None:
            raise SystemExit("building aee needs Maven (mvn) and a JDK, 17 or later")
        goals = "-B -q -Dquick -Dmaven.test.skip -pl aee-cli -am package"
        subprocess.run([maven, *goals.split()], cwd=ROOT, check=True)
        super().run()
        package = (
            ROOT / "python/src/aee"
            if self.editable_mode
            else Path(self.build_lib, "aee")
        )
        shutil.copyfile(ROOT / "aee-cli/target/aee.jar", package / "aee.jar")


setup(
    version=ElementTree.parse(ROOT / "pom.xml").findtext("{*}version"),
    cmdclass={"build_py": BuildWithJar},
)
