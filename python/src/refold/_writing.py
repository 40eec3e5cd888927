"""Writing a packed file, which is finished only on purpose."""

import contextlib
import io
import os
import stat
import sys
import threading
import warnings
from types import TracebackType
from typing import IO, TYPE_CHECKING, Self, cast

from ._errors import RefoldError
from ._server import MAX_PAYLOAD
from ._stream import Stream, view_of

if TYPE_CHECKING:
    from _typeshed import ReadableBuffer


class Writer(io.BufferedIOBase):
    """What `refold.open` returns for writing bytes. `close` finishes the packed file, and `abort` does not."""

    def __init__(self, stream: Stream, file: IO[bytes], owns_file: bool) -> None:
        self._stream, self._file, self._owns_file = stream, file, owns_file
        self._lock = threading.RLock()
        self._gathered = bytearray()
        self._position = 0
        self._has_failed = False
        self._in_block = False
        self._exception_on_entry: BaseException | None = None
        self._statistics: dict[str, int] | None = None
        is_on_disk = owns_file and stat.S_ISREG(os.fstat(file.fileno()).st_mode)
        self._length_before = file.tell() if is_on_disk else None

    @property
    def name(self) -> str:
        return self._file.name

    def writable(self) -> bool:
        return True

    def tell(self) -> int:
        return self._position

    def write(self, data: "ReadableBuffer", /) -> int:
        with self._lock, view_of(data) as view:
            if self.closed:
                raise ValueError("write to a closed file")
            try:
                for start in range(0, len(view), MAX_PAYLOAD):
                    self._gathered += view[start : start + MAX_PAYLOAD]
                    if len(self._gathered) >= MAX_PAYLOAD:
                        self._pack(last=False)
            except BaseException:
                self._has_failed = True
                self.abort()
                raise
            self._position += len(view)
            return len(view)

    def statistics(self) -> dict[str, int]:
        """Returns figures such as "bytes_out" and "format.zip". They are complete after `close`."""
        with self._lock:
            return self._statistics or self._stream.statistics()

    def close(self) -> None:
        with self._lock:
            if self._in_block and sys.exception() is not self._exception_on_entry:
                # A wrapper such as io.TextIOWrapper closes us even after an exception. The block's end decides.
                return
            if self._has_failed:
                self._has_failed = False
                raise RefoldError("a write failed, so the packed file was not finished")
            try:
                if not self.closed:
                    self._pack(last=True)
                    self._statistics = self._stream.statistics()
                    if self._length_before is not None:
                        os.fsync(self._file.fileno())
                        self._length_before = None
            finally:
                self.abort()

    def abort(self) -> None:
        """Closes without finishing. A file that was opened by name is cut back to what it held on opening."""
        with self._lock:
            if not self.closed:
                super().close()
                self._stream.close()
                if self._length_before is not None and not self._stream.inherited:
                    with contextlib.suppress(OSError):
                        # If nothing was written, whatever has been appended is someone else's.
                        if self._file.tell() != self._length_before:
                            self._file.truncate(self._length_before)
                if self._owns_file:
                    self._file.close()

    def __enter__(self) -> Self:
        self._in_block, self._exception_on_entry = True, sys.exception()
        return super().__enter__()

    def __exit__(
        self, kind: type[BaseException] | None, error: BaseException | None, trace: TracebackType | None
    ) -> None:
        self._in_block = False
        if kind is None:
            self.close()
        else:
            self.abort()

    def __del__(self) -> None:
        # An exception may be why it was dropped, and half an original must never look whole.
        if not self.closed:
            self.abort()
            if not self._stream.inherited:
                warnings.warn("a packed file was never closed, so it was not finished", RuntimeWarning, stacklevel=2)

    def _pack(self, *, last: bool) -> None:
        size = len(self._gathered) if last else MAX_PAYLOAD
        for packed in self._stream.feed(bytes(self._gathered[:size]), last=last):
            while packed:
                written = self._file.write(packed)
                # Simple file objects take all and return nothing, but from a raw file that means it would block.
                if written is None and isinstance(self._file, io.RawIOBase):
                    raise BlockingIOError("the packed file must be blocking")
                packed = b"" if written is None else packed[written:]
        del self._gathered[:size]


class TextWriter(io.TextIOWrapper):
    """Unlike its parent class, it does not finish the file after an exception or when it is dropped."""

    def __exit__(
        self, kind: type[BaseException] | None, error: BaseException | None, trace: TracebackType | None
    ) -> None:
        if kind is None:
            self.close()
        else:
            cast(Writer, self.buffer).abort()

    def __del__(self) -> None:
        pass
