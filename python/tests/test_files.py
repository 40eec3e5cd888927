import io
import os
import random
import tarfile

import pytest

import refold


class CountingFile(io.BytesIO):
    bytes_read = 0

    def read(self, size=-1):
        data = super().read(size)
        self.bytes_read += len(data)
        return data


def test_pieces_give_the_same_file_as_one_call(report, noise, tmp_path):
    original = report + noise
    with refold.open(tmp_path / "f.rfd", "wb") as file:
        for start in range(0, len(original), 70_001):
            file.write(original[start : start + 70_001])
        assert file.tell() == len(original)
    assert (tmp_path / "f.rfd").read_bytes() == refold.pack(original)
    assert file.statistics()["bytes_out"] == (tmp_path / "f.rfd").stat().st_size
    assert file.statistics()["format.zip"] > 0
    with refold.open(tmp_path / "f.rfd") as file:
        assert file.read(5) + file.read() == original
        assert file.read() == b""


def test_text_and_appending(tmp_path):
    for mode, line in [("xt", "é\n"), ("at", "two\n")]:
        with refold.open(tmp_path / "f.rfd", mode, encoding="utf-8") as file:
            file.write(line)
    with refold.open(tmp_path / "f.rfd", "rt", encoding="utf-8") as file:
        assert list(file) == ["é\n", "two\n"]
    with pytest.raises(FileExistsError):
        refold.open(tmp_path / "f.rfd", "x")


@pytest.mark.parametrize("seekable", [False, "64KiB"])
def test_seeking_is_as_in_the_original(noise, seekable):
    packed = io.BytesIO(b"before" + refold.pack(noise, seekable=seekable))
    packed.seek(6)
    plain, choice = io.BytesIO(noise), random.Random(2)
    with refold.open(packed) as file:
        for offset, whence in [(0, 1), (700_000, 0), (-600_000, 1), (-10, 2), (0, 0), (9, 2), (-900_000, 2), (0, 1)]:
            assert file.seek(offset, whence) == plain.seek(offset, whence)
            size = choice.randrange(300_000)
            assert file.read(size) == plain.read(size)
    assert not packed.closed


def test_a_seekable_file_is_read_only_where_needed_and_past_damage(noise):
    damaged = bytearray(refold.pack(noise, seekable="64KiB"))
    damaged[200_000] ^= 1
    packed = CountingFile(damaged)
    with refold.open(packed) as file:
        file.seek(200_000)
        with pytest.raises(refold.DamagedInputError):
            file.read(10)
        file.seek(1_000_000)
        assert file.read(100) == noise[1_000_000:1_000_100]
    assert packed.bytes_read < len(damaged) / 2


def test_tarfile_reads_and_writes_through_it(samples, report, tmp_path):
    with refold.open(tmp_path / "t.rfd", "wb", seekable=True) as file, tarfile.open(fileobj=file, mode="w") as tar:
        tar.add(samples / "report.docx", "report")
    with refold.open(tmp_path / "t.rfd") as file, tarfile.open(fileobj=file) as tar:
        assert tar.extractfile("report").read() == report


def test_a_failed_read_never_looks_like_the_end(report):
    source, sink = os.pipe()
    os.write(sink, refold.pack(report[:9000])[:-1])
    os.close(sink)
    with open(source, "rb") as pipe, refold.open(pipe) as file:
        assert not file.seekable()
        for _ in range(2):
            with pytest.raises(refold.TruncatedInputError):
                file.read()


@pytest.mark.parametrize("size", [0, 10, 12_000_000])
@pytest.mark.parametrize("mode", ["wb", "wt"])
def test_an_exception_leaves_no_valid_file(tmp_path, mode, size):
    given = io.BytesIO()
    for target in [tmp_path / "f.rfd", given]:
        with pytest.raises(KeyError), refold.open(target, mode, level=0) as file:
            file.write(b"x" * size if mode == "wb" else "x" * size)
            raise KeyError
        assert file.closed
    assert size < 100 or given.getvalue()
    for left in [(tmp_path / "f.rfd").read_bytes(), given.getvalue()]:
        with pytest.raises(refold.RefoldError):
            refold.restore(left)


def test_a_wrapper_does_not_finish_the_file_after_an_exception(tmp_path):
    with pytest.raises(KeyError), refold.open(tmp_path / "f.rfd", "wb") as file, io.TextIOWrapper(file) as text:
        text.write("half")
        raise KeyError
    assert (tmp_path / "f.rfd").read_bytes() == b""
    with refold.open(tmp_path / "f.rfd", "wb") as file, pytest.raises(KeyError), io.TextIOWrapper(file) as text:
        text.write("enough")
        raise KeyError
    assert refold.restore((tmp_path / "f.rfd").read_bytes()) == b"enough"


def test_a_failed_append_leaves_the_old_file(tmp_path):
    (tmp_path / "f.rfd").write_bytes(old := refold.pack(b"old"))
    with pytest.raises(KeyError), refold.open(tmp_path / "f.rfd", "ab", level=0) as file:
        file.write(bytes(12_000_000))
        assert (tmp_path / "f.rfd").stat().st_size > len(old)
        raise KeyError
    assert (tmp_path / "f.rfd").read_bytes() == old


@pytest.mark.parametrize("mode", ["wb", "wt"])
def test_a_dropped_file_is_not_finished(tmp_path, mode):
    with pytest.warns(RuntimeWarning, match="never closed"):
        refold.open(tmp_path / "f.rfd", mode).write(b"x" if mode == "wb" else "x")
    assert (tmp_path / "f.rfd").read_bytes() == b""


def test_a_write_that_failed_is_not_forgotten():
    class FullOnce(io.BytesIO):
        def write(self, data):
            FullOnce.write = io.BytesIO.write
            raise OSError("full")

    target = FullOnce()
    file = refold.open(target, "wb", level=0)
    with pytest.raises(OSError, match="full"):
        file.write(bytes(12_000_000))
    with pytest.raises(refold.RefoldError, match="not finished"):
        file.close()
    assert target.getvalue() == b""


def test_mistakes_empty_no_file(tmp_path):
    (tmp_path / "f.rfd").write_bytes(old := refold.pack(b"old"))
    for mode, options in [
        ("wb", {"level": 99}),
        ("wb", {"base": tmp_path / "f.rfd"}),
        ("w+", {}),
        ("w", {"errors": ""}),
    ]:
        with pytest.raises(ValueError):
            refold.open(tmp_path / "f.rfd", mode, **options)
    assert (tmp_path / "f.rfd").read_bytes() == old
