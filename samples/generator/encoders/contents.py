"""Seeded plain texts that between them reach the places where encoders differ."""

import struct
from random import Random


def vocabulary(random: Random, size: int) -> list[str]:
    syllables = [a + b for a in "b ch d f g k l m n p r s t th v".split() for b in "a e i o u an er".split()]
    return ["".join(random.choices(syllables, k=random.randint(1, 3))) for _ in range(size)]


def zipf(random: Random, items: list[str], count: int) -> list[str]:
    return random.choices(items, [1 / rank for rank in range(1, len(items) + 1)], k=count)


def prose(random: Random, size: int) -> bytes:
    """Short matches with many candidates: search depth, laziness and tie-breaks all show."""
    words = vocabulary(random, 150)
    phrases = [" ".join(zipf(random, words, random.randint(1, 4))) for _ in range(500)]
    text = ""
    while len(text) < size:
        text += " ".join(zipf(random, phrases, random.randint(2, 6))).capitalize() + random.choice([". ", ".\n", "? "])
    return text.encode()[:size]


def markup(random: Random, size: int, kinds: int, fresh: float) -> bytes:
    """Long lines from a few templates; a share `fresh` of them has a number not seen before."""
    words = vocabulary(random, 40)
    lines = []
    for tag in zipf(random, words[:6], kinds):
        style, body = zipf(random, words, 1)[0], " ".join(zipf(random, words, random.randint(2, 40)))
        lines.append(f'<{tag} class="{style}" id="@">{body}</{tag}>\n')
    chosen = zipf(random, lines, size // 30)
    numbered = (line.replace("@", str(random.randrange(999) if random.random() < fresh else 0)) for line in chosen)
    return "".join(numbered).encode()[:size]


def records(random: Random, size: int) -> bytes:
    """Binary rows that use most byte values and match in threes and fours."""
    values = [random.getrandbits(24) for _ in range(90)]
    rows = (struct.pack("<HIxB", row, random.choice(values), random.choice(b"\0\0\1\x80")) for row in range(size // 8))
    return b"".join(rows)


def pixels(random: Random, size: int) -> bytes:
    """What a PNG filter leaves: runs of zeros of every length between small differences."""
    data = bytearray()
    while len(data) < size:
        data += bytes(int(random.expovariate(1 / random.choice([4, 30, 400]))))
        data += bytes(round(random.gauss(0, 2)) % 256 for _ in range(random.randint(1, 14)))
    return bytes(data[:size])


def contents() -> dict[str, bytes]:
    random = Random(1)
    text, lines = prose(random, 13_000), markup(random, 1_070_000, 14, 0.02)
    return {
        # Past the first slide of a 64 KiB window, with text that recurs at the window's far edge.
        "mixed": text[:9_000] + records(random, 2_400) + lines[:21_300] + text[:1_500] + pixels(random, 12_000)
        + lines[30_000:54_000] + text[9_000:],
        # Past 1 MiB, with enough tokens to fill a block of most encoders.
        "long": lines[:600_000] + records(random, 24_000) + prose(random, 6_000) + lines[600_000:],
        "short": prose(random, 700),
        "tiny": b"abcabcabc",
        "zeros": bytes(140_000),
        "noise": random.randbytes(2_000),
        "image": pixels(random, 60_000),
    }
