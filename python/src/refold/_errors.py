"""The errors of the protocol, as exceptions."""

from typing import ClassVar


class RefoldError(Exception):
    """The root of Refold's errors. Where packed input is at fault, `offset` is the place in it."""

    code: ClassVar[int] = 0
    offset: int | None = None


class NotRefoldError(RefoldError):
    """Not a packed file."""

    code = 2


class DamagedInputError(RefoldError):
    """Corrupt, or followed by junk."""

    code = 3


class TruncatedInputError(RefoldError):
    """Ends early."""

    code = 4


class NewerFormatError(RefoldError):
    """Packed by a later release."""

    code = 5


class LimitExceededError(RefoldError):
    """Needs more memory, output or work than the options allow."""

    code = 6
    memory_needed: int | None = None


class MissingCodecError(RefoldError):
    """Needs a native library that is not installed."""

    code = 7


class BaseError(RefoldError):
    """Needs a base that was not given, or the base is unfit."""

    code = 8
    needed_hash: str | None = None


class NotSeekableError(RefoldError):
    """Has no index for range reads."""

    code = 9


class BusyError(RefoldError):
    """Too much is going on; it may work later."""

    code = 10


class ServerLostError(RefoldError):
    """The child process could not be started, or has ended. The next call starts another."""

    code = 14


_BAD_OPTION = 1
_BY_CODE = {kind.code: kind for kind in RefoldError.__subclasses__()}


def decode(payload: bytes) -> Exception:
    message, *details = payload[1:].decode(errors="replace").removesuffix("\n").split("\n")
    if payload[0] == _BAD_OPTION:
        return ValueError(message)
    error = _BY_CODE.get(payload[0], RefoldError)(message)
    for detail in details:
        name, _, value = detail.partition("=")
        setattr(error, name, int(value) if name in ("offset", "memory_needed") else value)
    return error
