import array
import pickle
import re
import subprocess
from concurrent.futures import ThreadPoolExecutor

import pytest

import refold


@pytest.mark.parametrize(
    ("options", "flags"),
    [
        ({}, []),
        ({"level": "best", "verify": False}, ["--best", "--no-verify"]),
        ({"level": 3, "seekable": True, "compatible": "1.1"}, ["-3", "--seekable", "--compatible=1.1"]),
    ],
)
def test_the_bytes_are_the_commands(report, options, flags):
    packed = refold.pack(report, **options)
    assert packed == subprocess.run(["refold", *flags], input=report, capture_output=True, check=True).stdout
    assert len(packed) < 0.9 * len(report)
    assert refold.restore(packed) == report


def test_the_child_knows_every_option(report):
    odd = {
        "level": 1,
        "verify": True,
        "baseline": True,
        "compatible": "1.1",
        "base": None,
        "threads": 1,
        "max_depth": 1,
    }
    options = dict.fromkeys(refold.Options.__annotations__, 64 << 20) | odd
    assert refold.restore(refold.pack(report, **options), **options) == report


@pytest.mark.parametrize(
    "data", [b"", bytearray(b"x"), array.array("i", range(99)), memoryview(b"abcdef")[::2], bytes(1 << 18)], ids=len
)
def test_any_buffer_comes_back(data):
    assert refold.restore(refold.pack(data)) == bytes(data)


def test_errors_mirror_the_librarys(samples, report):
    kinds = {
        "damaged": refold.DamagedInputError,
        "foreign": refold.NotRefoldError,
        "limit": refold.LimitExceededError,
        "newer": refold.NewerFormatError,
        "truncated": refold.TruncatedInputError,
    }
    refused = list(samples.glob("golden/format-1/refused/*"))
    assert len(refused) > len(kinds)
    for file in refused:
        with pytest.raises(kinds[file.name.split("-")[0]]) as raised:
            refold.restore(file.read_bytes(), memory_limit="256MiB")
        assert 0 <= pickle.loads(pickle.dumps(raised.value)).offset <= file.stat().st_size
    with pytest.raises(refold.MissingCodecError):
        refold.restore((samples / "golden/format-1/jpeg-lepton.rfd").read_bytes())
    with pytest.raises(refold.LimitExceededError):
        refold.restore(refold.pack(report), max_output=1000)


def test_mistakes_are_not_refold_errors():
    with pytest.raises(ValueError, match="from 0 to 19"):
        refold.pack(b"", level=20)
    with pytest.raises(ValueError, match="level"):
        refold.pack(b"", level="1 verify=false")
    with pytest.raises(TypeError, match="colour"):
        refold.pack(b"", colour="red")
    with pytest.raises(TypeError):
        refold.pack("text")


def test_a_base_may_have_any_relative_name(noise, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "Old é.rfd").write_bytes(refold.pack(noise))
    packed = refold.pack(noise + b"more", base="Old é.rfd", level=5)
    assert len(packed) < 1000
    assert refold.restore(packed, base=tmp_path / "Old é.rfd") == noise + b"more"
    with pytest.raises(refold.BaseError) as raised:
        refold.restore(packed)
    assert re.fullmatch("[0-9a-f]+", raised.value.needed_hash)


def test_threads_get_their_own_bytes(noise):
    originals = [noise[i : i * 20_000] for i in range(32)]
    with ThreadPoolExecutor(8) as pool:
        assert list(pool.map(refold.restore, pool.map(refold.pack, originals))) == originals
