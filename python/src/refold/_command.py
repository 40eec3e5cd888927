"""The `refold` command that the wheel holds."""

import os
import re
import subprocess
import sys

_LAUNCHER = os.path.join(os.path.dirname(__file__), "_release", "bin", "refold.cmd" if os.name == "nt" else "refold")


def command_line(arguments: list[str], program: str | None = None) -> list[str] | str:
    words = [program or _LAUNCHER, *arguments]
    if os.name != "nt":
        return words
    # Only quotes keep cmd.exe from obeying an & in a name, and a last backslash must not escape them.
    line = " ".join('"' + re.sub(r"(\\+)$", r"\1\1", word) + '"' for word in words)
    return f'"{os.environ["COMSPEC"]}" /d /s /c "{line}"'


def main() -> None:
    line = command_line(sys.argv[1:])
    if isinstance(line, str):
        sys.exit(subprocess.call(line))
    os.execv(line[0], line)
