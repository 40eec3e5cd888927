"""Shrinks already-compressed files and gives back the very same bytes.

The work is done by one child process, which all threads share. After a fork, the new process starts its own.
"""

import builtins
import codecs
import contextlib
import io
import os
from typing import IO, TYPE_CHECKING, Literal, Unpack, overload

from . import _options, _reading, _stream, _writing
from ._errors import (
    BaseError,
    BusyError,
    DamagedInputError,
    LimitExceededError,
    MissingCodecError,
    NewerFormatError,
    NotRefoldError,
    NotSeekableError,
    RefoldError,
    ServerLostError,
    TruncatedInputError,
)
from ._options import Options
from ._server import configure, shutdown
from ._writing import Writer

if TYPE_CHECKING:
    from _typeshed import ReadableBuffer, StrOrBytesPath

__all__ = [
    "BaseError",
    "BusyError",
    "DamagedInputError",
    "LimitExceededError",
    "MissingCodecError",
    "NewerFormatError",
    "NotRefoldError",
    "NotSeekableError",
    "Options",
    "RefoldError",
    "ServerLostError",
    "TruncatedInputError",
    "Writer",
    "configure",
    "open",
    "pack",
    "restore",
    "shutdown",
]

_MODES = [access + kind for access in "rwxa" for kind in ("", "b", "t")]


def pack(data: "ReadableBuffer", **options: Unpack[Options]) -> bytes:
    """Packs any bytes."""
    return _convert(_stream.PACK, data, options)


def restore(data: "ReadableBuffer", **options: Unpack[Options]) -> bytes:
    """Restores one packed file, or several that are concatenated."""
    return _convert(_stream.RESTORE, data, options)


def _convert(kind: bytes, data: "ReadableBuffer", options: Options) -> bytes:
    with _stream.Stream(kind, _options.encode(options)) as stream:
        return b"".join(stream.feed(_stream.view_of(data), last=True))


@overload
def open(
    file: "StrOrBytesPath | IO[bytes]", mode: Literal["r", "rb"] = "rb", **options: Unpack[Options]
) -> io.BufferedReader: ...


@overload
def open(
    file: "StrOrBytesPath | IO[bytes]", mode: Literal["w", "wb", "x", "xb", "a", "ab"], **options: Unpack[Options]
) -> Writer: ...


@overload
def open(
    file: "StrOrBytesPath | IO[bytes]",
    mode: Literal["rt", "wt", "xt", "at"],
    *,
    encoding: str | None = None,
    errors: str | None = None,
    newline: str | None = None,
    **options: Unpack[Options],
) -> io.TextIOWrapper: ...


def open(
    file: "StrOrBytesPath | IO[bytes]",
    mode: str = "rb",
    *,
    encoding: str | None = None,
    errors: str | None = None,
    newline: str | None = None,
    **options: Unpack[Options],
) -> io.IOBase:
    """Opens a packed file by name, or wraps a binary file object, which is left open.

    Only `close`, or a `with` block that ends well, finishes a file that is written. Seeking is quick in files that
    were packed with `seekable`, and in others it restores from the start.
    """
    is_text, reads = mode.endswith("t"), mode.startswith("r")
    if mode not in _MODES:
        raise ValueError(f"invalid mode: {mode!r}")
    if not is_text and (encoding, errors, newline) != (None, None, None):
        raise ValueError("binary mode takes no encoding, errors or newline")
    if encoding not in (None, "locale"):
        codecs.lookup(encoding)

    # The stream comes first, so that a bad option empties no file.
    encoded = _options.encode(options)
    with contextlib.ExitStack() as on_failure:
        stream = on_failure.enter_context(_stream.Stream(_stream.RESTORE if reads else _stream.PACK, encoded))
        if isinstance(file, str | bytes | os.PathLike):
            if not reads and (base := options.get("base")) and os.path.exists(file) and os.path.samefile(file, base):
                raise ValueError("the file would be written over its own base")
            packed: IO[bytes] = on_failure.enter_context(builtins.open(file, mode[0] + "b", buffering=0))
        elif hasattr(file, "read" if reads else "write"):
            packed = file
        else:
            raise TypeError("the file must be a path or a binary file object")

        opened: io.IOBase
        if reads:
            reader = io.BufferedReader(_reading.Original(stream, encoded, packed, packed is not file), 1 << 16)
            opened = io.TextIOWrapper(reader, io.text_encoding(encoding), errors, newline) if is_text else reader
        else:
            writer = Writer(stream, packed, packed is not file)
            on_failure.callback(writer.abort)
            opened = _writing.TextWriter(writer, io.text_encoding(encoding), errors, newline) if is_text else writer
        on_failure.pop_all()
        return opened
