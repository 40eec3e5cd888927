import random
from pathlib import Path

import pytest


@pytest.fixture(scope="session")
def samples():
    return Path(__file__).parents[2] / "samples"


@pytest.fixture(scope="session")
def report(samples):
    return (samples / "report.docx").read_bytes()


@pytest.fixture(scope="session")
def noise():
    return random.Random(1).randbytes(1_500_000)
