"""One stream of the protocol."""

import struct
from collections.abc import Callable, Iterator
from queue import SimpleQueue
from typing import TYPE_CHECKING, Self

from . import _errors, _server
from ._server import MAX_PAYLOAD, Reply

if TYPE_CHECKING:
    from _typeshed import ReadableBuffer

PACK, RESTORE, SEEK = b"P", b"R", b"S"

_RANGE = struct.Struct(">QI")
_MOST_NUMBERS = 0xFFFFFFFF


def view_of(data: "ReadableBuffer") -> memoryview:
    """Returns the bytes of any buffer, copying only those that cannot be cast."""
    view = memoryview(data)
    return view.cast("B") if view.c_contiguous and view.nbytes else memoryview(view.tobytes())


class Stream:
    """Takes one call at a time. Once a call has failed or been interrupted, all later ones fail."""

    def __init__(self, kind: bytes, payload: bytes, read_at: Callable[[int, int], bytes] | None = None) -> None:
        """For SEEK, `read_at` gives a range of the packed file."""
        self._read_at = read_at
        try:
            self.opening = self._open(kind, payload)
        except _errors.ServerLostError:
            # A child that died while it was idle may be noticed only now, and is no reason to fail.
            self.opening = self._open(kind, payload)

    def _open(self, kind: bytes, payload: bytes) -> bytes:
        if len(payload) > MAX_PAYLOAD:
            raise ValueError("the options are too long")
        self._server = _server.current()
        self._number = next(self._server.numbers) % _MOST_NUMBERS + 1
        self._mailbox: SimpleQueue[Reply] = SimpleQueue()
        self._server.mailboxes[self._number] = self._mailbox
        self._failure: Reply | None = None
        return self._ask(kind, payload).payload

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    @property
    def inherited(self) -> bool:
        return self._server.inherited

    @property
    def closed(self) -> bool:
        return self._number not in self._server.mailboxes

    def close(self) -> None:
        if self._server.mailboxes.pop(self._number, None) is not None:
            self._server.send(b"C", self._number)

    def feed(self, data: bytes | memoryview, *, last: bool) -> Iterator[bytes]:
        """Yields the output that this input leads to."""
        view = memoryview(data)
        for start in range(0, max(len(view), last), MAX_PAYLOAD):
            end = start + MAX_PAYLOAD
            reply = self._ask(b"L" if last and end >= len(view) else b"F", view[start:end])
            yield reply.payload
            while reply.kind == b"M":
                reply = self._ask(b"D")
                yield reply.payload

    def read_range(self, offset: int, size: int) -> bytes:
        return self._ask(b"A", _RANGE.pack(offset, min(size, MAX_PAYLOAD))).payload

    def statistics(self) -> dict[str, int]:
        lines = (line.rpartition("=") for line in self._ask(b"T").payload.decode().splitlines())
        return {name: int(value) for name, _, value in lines}

    def _ask(self, kind: bytes, payload: bytes | memoryview = b"") -> Reply:
        if self.closed:
            raise _errors.decode(self._failure.payload) if self._failure else ValueError("the stream is closed")
        try:
            if not self._server.can_answer():
                raise _errors.RefoldError("a finalizer cannot use the stream; close it earlier")
            while True:
                self._server.send(kind, self._number, payload)
                reply = self._server.loss or self._mailbox.get()
                if reply.kind == b"X":
                    self._failure = reply
                    raise _errors.decode(reply.payload)
                if reply.kind != b"W" or self._read_at is None:
                    return reply
                kind, payload = b"F", self._read_at(*_RANGE.unpack(reply.payload))
        except BaseException:
            # This also cancels the work that a KeyboardInterrupt leaves in flight.
            self.close()
            raise
