"""The child process, `refold --serve`, which all threads share. See docs/format/protocol.md.

Two threads of its own do all reading and writing, so that neither a KeyboardInterrupt nor a finalizer can ever break
into the middle of a message.
"""

import contextlib
import io
import itertools
import os
import signal
import struct
import subprocess
import sys
import threading
from queue import SimpleQueue
from typing import NamedTuple

from . import _errors
from ._command import command_line

if sys.platform == "linux":
    import fcntl

MAX_PAYLOAD = 256 << 10

_HEADER = struct.Struct(">cII")
_VERSION = b"\x01"
_GRACE_SECONDS = 1
_LEAST_MEMORY = 128 << 20


class Reply(NamedTuple):
    kind: bytes
    payload: bytes


class Server:
    def __init__(self, arguments: list[str]) -> None:
        self.numbers = itertools.count()
        self.mailboxes: dict[int, SimpleQueue[Reply]] = {}
        self.loss: Reply | None = None
        self.inherited = False
        self._requests: SimpleQueue[bytes | None] = SimpleQueue()
        line = command_line(arguments, os.environ.get("REFOLD_COMMAND"))
        try:
            # In a session of its own, the child is spared a Ctrl-C that this program may want to survive.
            self._process = subprocess.Popen(
                line, bufsize=0, stdin=subprocess.PIPE, stdout=subprocess.PIPE, start_new_session=True
            )
        except OSError as error:
            raise _errors.ServerLostError(f"cannot run refold --serve: {error}") from error
        assert isinstance(self._process.stdin, io.FileIO) and isinstance(self._process.stdout, io.FileIO)
        self._input, self._output = self._process.stdin, self._process.stdout
        if sys.platform == "linux":
            # A pipe that takes a whole message saves switching between the processes. The system may refuse.
            with contextlib.suppress(OSError):
                for pipe in (self._input, self._output):
                    fcntl.fcntl(pipe, fcntl.F_SETPIPE_SZ, 2 * MAX_PAYLOAD)
        self.send(b"H", 0, _VERSION)
        self._writer = threading.Thread(target=self._write_all, name="refold requests", daemon=True)
        self._reader = threading.Thread(target=self._read_all, name="refold replies", daemon=True)
        self._writer.start()
        self._reader.start()

    def send(self, kind: bytes, number: int, payload: bytes | memoryview = b"") -> None:
        """Never waits. The queue stays short, since each stream waits for its reply."""
        if self.loss is None:
            self._requests.put(_HEADER.pack(kind, number, len(payload)) + payload)

    def can_answer(self) -> bool:
        """A finalizer may run on one of our two threads, or after they have been halted."""
        return not sys.is_finalizing() and threading.current_thread() not in (self._reader, self._writer)

    def stop(self) -> None:
        self._requests.put(None)
        self._reader.join(_GRACE_SECONDS)
        self._process.kill()
        self._reader.join()

    def forget_after_fork(self) -> None:
        """The child stays the parent's, and must see its input end when the parent does."""
        self.inherited = True
        self.loss = _loss("the stream was opened before a fork, and belongs to the parent")
        self._input.close()
        self._output.close()
        self._process.returncode = 0

    def _write_all(self) -> None:
        if sys.platform != "win32":
            signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGPIPE])
        with self._input, contextlib.suppress(OSError):
            while (request := self._requests.get()) is not None:
                rest = memoryview(request)
                while rest:
                    rest = rest[self._input.write(rest) :]

    def _read(self, size: int) -> bytes:
        pieces = []
        while size > 0:
            pieces.append(self._output.read(size))
            if not pieces[-1]:
                raise EOFError
            size -= len(pieces[-1])
        return b"".join(pieces)

    def _read_all(self) -> None:
        loss = _loss("refold --serve has ended")
        with contextlib.suppress(EOFError, OSError, MemoryError), self._output:
            while True:
                kind, number, size = _HEADER.unpack(self._read(_HEADER.size))
                if size > MAX_PAYLOAD:
                    loss = _loss("the child does not answer as refold --serve does")
                    break
                reply = Reply(kind, self._read(size))
                if number == 0 and kind == b"X":
                    loss = reply
                    break
                if (mailbox := self.mailboxes.get(number)) is not None:
                    mailbox.put(reply)
        self.loss = loss
        self._requests.put(None)
        for mailbox in self.mailboxes.copy().values():
            mailbox.put(loss)
        with contextlib.suppress(subprocess.TimeoutExpired):
            self._process.wait(_GRACE_SECONDS)
        self._process.kill()
        self._process.wait()


def _loss(reason: str) -> Reply:
    return Reply(b"X", bytes([_errors.ServerLostError.code]) + reason.encode())


# A fork waits for the lock, so that it never copies the pipes of a server that is half started.
_lock = threading.RLock()
_current: Server | None = None
_limits: list[str] = []


def current() -> Server:
    global _current
    with _lock:
        if _current is None or _current.loss is not None:
            _current = Server(["--serve", "-q", *_limits])
        return _current


def configure(*, memory: int | None = None, threads: int | None = None) -> None:
    """Sets the bytes of memory and the threads that all streams share, from the next child process on."""
    if (memory is not None and memory < _LEAST_MEMORY) or (threads is not None and threads < 1):
        raise ValueError("it takes at least 128 MiB and one thread")
    _limits[:] = [f"--{name}={value:d}" for name, value in [("memory", memory), ("threads", threads)] if value]


def shutdown() -> None:
    """Ends the child process and waits for it. Open streams fail, and the next call starts another."""
    global _current
    with _lock:
        if _current is not None:
            _current.stop()
            _current = None


def _after_fork() -> None:
    global _current, _lock
    _lock = threading.RLock()
    if _current is not None:
        _current.forget_after_fork()
        _current = None


if sys.platform != "win32":
    os.register_at_fork(
        before=lambda: _lock.acquire(), after_in_parent=lambda: _lock.release(), after_in_child=_after_fork
    )
