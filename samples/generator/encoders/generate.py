"""Writes the fixtures of the encoder models: python3 generate.py TOOLS (see tools.py)."""

import sys
from pathlib import Path

from contents import contents
from tools import encoders

FIXTURES = Path(__file__).parents[3] / "core/src/test/resources/encoders"

# Each of these writes the mixed content.
LEVELS = {
    "zlib": "0 1 2 3 4 5 6 7 8 9 6-filtered 6-fixed 6-rle 6-fullflush 6-syncflush 6-mem4 6-mem9 9-win12",
    "gzip": "1 6 9 6-rsyncable",
    "pigz": "6",
    "chromium": "1 2 3 4 5 6 7 8 9",
    "chromium-crc": "1 6",
    "pako": "6",
    "zlibng-2.1": "1 3 6",
    "zlibng-2.2": "1 2 3 4 5 6 7 8 9",
    "zlibng-2.3": "1 6 9",
    "zlibrs": "1 3 6 9",
    "libdeflate": "1 2 3 4 5 6 7 8 9 10 12",
    "miniz": "1 2 3 4 5 6 7 8 9 10",
    "oxide-0.6": "6",
    "oxide-0.9": "1 2 6",
    "fdeflate": "1",
    "go": "1 2 3 4 5 6 7 8 9",
    "klauspost-1.16": "1 5 9",
    "klauspost-1.18": "4",
    "klauspost-1.19": "5",
    "klauspost-1.20": "1 2 3 4 5 6 7 8 9",
    "fflate": "1 3 6 9",
    "igzip": "1 3",
    "7zip": "1 5 9",
    "zopfli": "15",
}
SMALL = ("short", "tiny", "zeros", "noise")
# These also write the long and the small contents, and the next ones only the small.
THOROUGH = """zlib_1 zlib_6 gzip_6 pigz_6 chromium_6 zlibng-2.2_6 zlibrs_6 libdeflate_1 libdeflate_6 libdeflate_12
    miniz_1 miniz_6 go_1 go_2 go_6 zlibng-2.1_6 klauspost-1.16_5 klauspost-1.20_1 klauspost-1.20_5
    klauspost-1.20_9 fflate_6 7zip_1""".split()
BRIEF = """zlib_6-huffman chromium_1 zlibng-2.2_1 zlibng-2.2_9 libdeflate_3 libdeflate_9
    oxide-0.9_1 oxide-0.9_6 fdeflate_1 igzip_1 7zip_9 zopfli_15""".split()


def main() -> None:
    known, plain = encoders(Path(sys.argv[1]).resolve()), contents()
    wanted = {(f"{name}_{level}", "mixed") for name, levels in LEVELS.items() for level in levels.split()}
    wanted |= {(name, content) for name in THOROUGH for content in ("long", *SMALL)}
    wanted |= {(name, content) for name in BRIEF for content in SMALL}
    wanted |= {("pgzip_5", "long"), ("pgzip_9", "long"), ("png_1", "image"), ("fdeflate_1", "image")}
    for name, content in wanted:
        (FIXTURES / content).mkdir(parents=True, exist_ok=True)
        (FIXTURES / content / f"{name}.deflate").write_bytes(known[name].encode(plain[content]))
    versions = sorted({f"{name.split('_')[0]}\t{known[name].version}\n" for name, _ in wanted})
    (FIXTURES / "versions.tsv").write_text("encoder\tversion\n" + "".join(versions))


if __name__ == "__main__":
    main()
