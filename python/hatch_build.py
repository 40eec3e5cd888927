"""Puts the release archive that has a runtime into the wheel. Maven makes it, unless REFOLD_ARCHIVE names one."""

import os
import shutil
import subprocess
import sysconfig
import tarfile
import tempfile
from pathlib import Path
from typing import Any

from hatchling.builders.config import BuilderConfig
from hatchling.builders.hooks.plugin.interface import BuildHookInterface

WANTED = ("bin", "lib", "LICENSE", "THIRD-PARTY.txt")


class RuntimeHook(BuildHookInterface[BuilderConfig]):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        if version == "editable":
            return
        self.scratch = tempfile.TemporaryDirectory()
        with tarfile.open(os.environ.get("REFOLD_ARCHIVE") or self.build_archive()) as archive:
            # Early releases of Python 3.11 have no filters.
            archive.extraction_filter = getattr(tarfile, "data_filter", None)
            archive.extractall(self.scratch.name)
        release = Path(self.scratch.name, f"refold-{self.metadata.version}")
        if not (release / "lib/runtime").is_dir():
            raise RuntimeError(f"the archive is not that of release {self.metadata.version} with a runtime")
        for name in WANTED:
            build_data["force_include"][str(release / name)] = f"refold/_release/{name}"
        build_data["pure_python"] = False
        build_data["tag"] = "py3-none-" + sysconfig.get_platform().replace("-", "_").replace(".", "_")

    def build_archive(self) -> Path:
        maven = shutil.which("mvn")
        if maven is None:
            raise RuntimeError("building the wheel needs JDK 17 or later and Maven, but mvn is not on the path")
        checkout = Path(self.root).parent
        goal = [
            "-B",
            "-q",
            "-Dquick",
            "-Dbuild.folder=target/wheel",
            "-Prelease,runtime",
            "-pl",
            "cli",
            "-am",
            "package",
        ]
        subprocess.run([maven, *goal], cwd=checkout, stdin=subprocess.DEVNULL, check=True)
        return max(checkout.glob(f"cli/target/wheel/refold-{self.metadata.version}-*.tar.gz"), key=os.path.getmtime)
