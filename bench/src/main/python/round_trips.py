"""Prints the median seconds to pack and to restore: round_trips.py FILE RUNS. As many runs again warm up."""

import statistics
import sys
import time
from pathlib import Path

import refold


def round_trip(original: bytes) -> tuple[float, float]:
    start = time.perf_counter()
    packed = refold.pack(original)
    middle = time.perf_counter()
    restored = refold.restore(packed)
    end = time.perf_counter()
    if restored != original:
        sys.exit("DID NOT RESTORE")
    return middle - start, end - middle


def main() -> None:
    original, runs = Path(sys.argv[1]).read_bytes(), int(sys.argv[2])
    trips = [round_trip(original) for _ in range(2 * runs)][runs:]
    print(*map(statistics.median, zip(*trips, strict=True)))


if __name__ == "__main__":
    main()
