"""Writes streams as Microsoft Office does, using the system's zlib (1.2.13 made the committed ones) with its limits."""

import ctypes
import ctypes.util
from pathlib import Path

from contents import contents

OUTPUT = Path(__file__).resolve().parents[3] / "core/src/test/resources/office"
SYNC_FLUSH, FINISH, DEFLATED, MEM_LEVEL = 2, 4, 8, 7
# By level: the good, lazy and nice lengths and the longest chain.
LIMITS = {1: (4, 4, 8, 4), 2: (4, 4, 258, 16), 4: (4, 4, 258, 32), 5: (4, 4, 258, 4096)}

zlib = ctypes.CDLL(ctypes.util.find_library("z"))
zlib.zlibVersion.restype = ctypes.c_char_p


class Stream(ctypes.Structure):
    _fields_ = [
        ("next_in", ctypes.c_char_p), ("avail_in", ctypes.c_uint), ("total_in", ctypes.c_ulong),
        ("next_out", ctypes.c_void_p), ("avail_out", ctypes.c_uint), ("total_out", ctypes.c_ulong),
        ("pointers", ctypes.c_void_p * 5), ("data_type", ctypes.c_int), ("rest", ctypes.c_ulong * 2),
    ]


def deflate(text: bytes, level: int) -> bytes:
    output = ctypes.create_string_buffer(2 * len(text))
    stream = Stream(text, len(text), 0, ctypes.addressof(output), len(output))
    pointer = ctypes.byref(stream)
    results = (
        zlib.deflateInit2_(pointer, level, DEFLATED, -15, MEM_LEVEL, 0, zlib.zlibVersion(), ctypes.sizeof(stream)),
        zlib.deflateTune(pointer, *LIMITS[level]),
        zlib.deflate(pointer, SYNC_FLUSH),
        zlib.deflate(pointer, FINISH),
        zlib.deflateEnd(pointer),
    )
    if results != (0, 0, 0, 1, 0):
        raise RuntimeError(f"zlib answered {results}")
    return output.raw[: stream.total_out]


if __name__ == "__main__":
    OUTPUT.mkdir(exist_ok=True)
    mixed = contents()["mixed"]
    for level in LIMITS:
        (OUTPUT / f"{level}.deflate").write_bytes(deflate(mixed, level))
