"""The wheel holds the release archive's runtime, jar and licences unchanged, so these tests speak for both."""

import hashlib
import os
import re
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

import refold

CHECKOUT = Path(__file__).parents[2]
RELEASE = Path(refold.__file__).parent / "_release"


def test_every_golden_file_but_leptons_restores(samples):
    restored = set()
    for sums in samples.glob("golden/**/SHA256SUMS"):
        base = sums.with_name("base.rfd")
        for digest, name in map(str.split, sums.read_text().splitlines()):
            if "lepton" not in name:
                original = refold.restore(
                    sums.with_name(name + ".rfd").read_bytes(), base=base if base.exists() else None
                )
                assert hashlib.sha256(original).hexdigest() == digest, name
                restored.add(name)
    assert {"png-webp", "png-webp-palette", "zstd-blocks"} < restored


def test_the_command_runs_on_its_own_runtime(samples, tmp_path):
    options = {
        "PATH": os.path.dirname(sys.executable),
        "JAVA_HOME": str(tmp_path),
        "REFOLD_OPTS": "-XshowSettings:properties",
    }
    subprocess.run(["refold", "-a", "all.rfd", "-C", samples, "chart.png"], cwd=tmp_path, check=True)
    ran = subprocess.run(
        ["refold", "-l", "all.rfd"], cwd=tmp_path, env=os.environ | options, capture_output=True, text=True
    )
    assert "chart.png" in ran.stdout and "not found" not in ran.stderr
    assert f"java.home = {RELEASE.resolve()}/lib/runtime" in ran.stderr


def test_the_runtime_has_its_licences():
    legal = RELEASE / "lib/runtime/legal"
    assert "GNU GENERAL PUBLIC LICENSE" in (legal / "java.base/LICENSE").read_text().upper()
    assert any(
        "classpath" in file.read_text().lower() for file in [*legal.glob("copyright"), legal / "java.base/LICENSE"]
    )
    assert "divsufsort" in (RELEASE / "THIRD-PARTY.txt").read_text()


@pytest.mark.parametrize(
    ("folder", "pattern"),
    [(RELEASE, "lib/refold.jar"), (CHECKOUT, "spark/target/*-all.jar"), (CHECKOUT, "lepton/target/refold-lepton.jar")],
    ids=["command", "spark", "lepton"],
)
def test_each_jar_names_all_the_software_in_it(folder, pattern):
    with zipfile.ZipFile(next(folder.glob(pattern), None) or pytest.skip("Maven has not built it")) as jar:
        assert b"Apache License" in jar.read("META-INF/refold/LICENSE")
        named = ("io/refold", *re.findall(r"\[([a-z/]+)]", jar.read("META-INF/refold/THIRD-PARTY.txt").decode()))
        classes = [re.sub(r"^META-INF/versions/\d+/", "", name) for name in jar.namelist() if name.endswith(".class")]
    assert classes
    assert [name for name in classes if not name.startswith(named)] == []
