#!/usr/bin/env python3
"""Writes a C++ header that holds each file as a string constant: embed.py OUTPUT FILE..."""

import re
import sys
from pathlib import Path


def literal(line: bytes) -> str:
    plain = (chr(b) if 32 <= b < 127 and b not in b'"\\?' else f"\\{b:03o}" for b in line)
    return '"' + "".join(plain) + '"'


def constant(path: Path) -> str:
    name = re.sub(r"\W", "_", path.name)
    lines = path.read_bytes().splitlines(keepends=True) or [b""]
    text = "\n    ".join(literal(line) for line in lines)
    return f"inline constexpr std::string_view {name} =\n    {text}sv;\n"


def main() -> None:
    output, *inputs = map(Path, sys.argv[1:])
    parts = [
        "#pragma once\n\n#include <string_view>\n\nnamespace ilo2cpp::templates {\n",
        "using std::string_view_literals::operator\"\"sv;\n",
        *map(constant, inputs),
        "}  // namespace ilo2cpp::templates\n",
    ]
    output.write_text("\n".join(parts), encoding="ascii")


if __name__ == "__main__":
    main()
