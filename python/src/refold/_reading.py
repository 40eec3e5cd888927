"""Reading the original of a packed file."""

import io
from collections.abc import Iterator
from typing import IO, TYPE_CHECKING

from ._errors import NotSeekableError
from ._server import MAX_PAYLOAD
from ._stream import RESTORE, SEEK, Stream

if TYPE_CHECKING:
    from _typeshed import WriteableBuffer


class Original(io.RawIOBase):
    """Restores from the start until the first seek. From then on it uses the file's index, if there is one."""

    _stream: Stream

    def __init__(self, stream: Stream, options: bytes, file: IO[bytes], owns_file: bool) -> None:
        self._options, self._file, self._owns_file = options, file, owns_file
        self._position = 0
        self._indexed: bool | None = None
        self._restore_with(stream)
        self._origin = file.tell() if hasattr(file, "seekable") and file.seekable() else None

    def readable(self) -> bool:
        return True

    def seekable(self) -> bool:
        return self._origin is not None

    def tell(self) -> int:
        return self._position

    def seek(self, offset: int, whence: int = io.SEEK_SET, /) -> int:
        if self._indexed is None and (whence == io.SEEK_END or offset != (0 if whence else self._position)):
            try:
                self._open_index()
            except NotSeekableError:
                self._indexed = False
        position = offset + (self._length() if whence == io.SEEK_END else self._position if whence else 0)
        if position < 0:
            raise ValueError(f"negative seek position {position}")
        self._position = position
        return position

    def readinto(self, buffer: "WriteableBuffer", /) -> int:
        target = memoryview(buffer).cast("B")
        if self._indexed and self._stream.closed:
            # An error ended the stream, but the other frames may be sound.
            self._open_index()
        data = self._stream.read_range(self._position, len(target)) if self._indexed else self._piece_at(self._position)
        size = min(len(data), len(target))
        target[:size] = data[:size]
        self._position += size
        return size

    def close(self) -> None:
        super().close()
        self._stream.close()
        if self._owns_file:
            self._file.close()

    def _open_index(self) -> None:
        size = self._file.seek(0, io.SEEK_END) - (self._origin or 0)
        ranges = Stream(SEEK, size.to_bytes(8) + self._options, self._read_packed)
        self._stream.close()
        self._stream, self._indexed = ranges, True

    def _length(self) -> int:
        if self._indexed:
            return int.from_bytes(self._stream.opening)
        while self._piece_at(self._piece_start + len(self._piece)):
            pass
        return self._piece_start

    def _read_packed(self, offset: int, size: int) -> bytes:
        if self._origin is not None:
            self._file.seek(self._origin + offset)
        return self._file.read(size)

    def _restore_with(self, stream: Stream) -> None:
        self._stream = stream
        self._pieces = self._restore()
        self._piece_start, self._piece = 0, memoryview(b"")
        self._failure: BaseException | None = None

    def _restore(self) -> Iterator[bytes]:
        offset = 0
        while packed := self._read_packed(offset, MAX_PAYLOAD):
            offset += len(packed)
            yield from filter(None, self._stream.feed(packed, last=False))
        if packed is None:
            raise BlockingIOError("the packed file must be blocking")
        yield from filter(None, self._stream.feed(b"", last=True))

    def _piece_at(self, position: int) -> memoryview:
        """Returns some of the original from there on, or nothing at its end."""
        if position < self._piece_start:
            self._stream.close()
            self._restore_with(Stream(RESTORE, self._options))
        while position >= self._piece_start + len(self._piece):
            if self._failure is not None:
                # A generator that has raised would now seem to have ended well.
                raise self._failure
            try:
                self._piece_start += len(self._piece)
                self._piece = memoryview(b"")
                self._piece = memoryview(next(self._pieces, b""))
            except BaseException as failure:
                self._failure = failure
                raise
            if not self._piece:
                break
        return self._piece[position - self._piece_start :]
