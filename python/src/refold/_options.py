"""The options of a stream. The child checks them, so nothing here knows their meanings."""

import os
from typing import Literal, TypedDict


class Options(TypedDict, total=False):
    """Sizes are in bytes, or text such as "64MiB". None stands for the default."""

    level: int | Literal["fast", "best", "ultra"] | None
    verify: bool | None
    baseline: bool | None
    seekable: bool | int | str | None
    compatible: str | None
    base: str | bytes | os.PathLike[str] | os.PathLike[bytes] | None
    threads: int | None
    max_wait_ms: int | None
    memory_limit: int | str | None
    max_output: int | str | None
    max_work: int | str | None
    max_unfolded: int | str | None
    max_depth: int | None


def encode(options: Options) -> bytes:
    words = []
    for name, value in options.items():
        if name not in Options.__annotations__:
            raise TypeError(f"unexpected keyword argument {name!r}")
        if name != "base" and value is not None:
            if " " in str(value):
                raise ValueError(f"{name}={value!r}: no such value")
            words.append(f"{name}={value}".lower().encode())
    if (base := options.get("base")) is not None:
        words.append(b"base=" + os.fsencode(os.path.realpath(base)))
    return b" ".join(words)
