"""Shows ilo's types in gdb. Load it with `gdb -x FILE PROGRAM`."""

import re
import struct
from collections.abc import Iterator
from typing import Any

import gdb  # type: ignore[import]

Children = Iterator[tuple[str, Any]]

COUNTED, NOT_TEXT, LOW_BITS = 0x80, 0x20, 0x1F
KINDS = ("nil", "number", "bool", "text", "list", "map", "record", "Ok", "Err", "function")


def cell_bytes(value: Any) -> bytes:
    """A Text and a Value are both three words, whose last byte is a tag."""
    while value.type.strip_typedefs().name != "ilo::v1::r2::detail::Cell":
        value = value["state_"]
    return struct.pack("<3Q", *(int(value["words"][i]) for i in range(3)))


def quoted_text(cell: bytes) -> str:
    data = cell[:cell[-1] & LOW_BITS]
    if cell[-1] & COUNTED:
        size = int.from_bytes(cell[16:23], "little")
        data = bytes(gdb.selected_inferior().read_memory(int.from_bytes(cell[:8], "little"), size))
    return '"' + data.decode(errors="replace").replace("\\", "\\\\").replace('"', '\\"').replace("\n", "\\n") + '"'


def elements(state: Any, element_type: Any) -> Iterator[Any]:
    first = state["data"].cast(element_type.pointer())
    return (first[i] for i in range(int(state["size"])))


class Printer:
    def __init__(self, value: Any) -> None:
        self.value = value


class IntPrinter(Printer):
    def to_string(self) -> Any:
        return self.value["value_"]


class TextPrinter(Printer):
    def to_string(self) -> str:
        return quoted_text(cell_bytes(self.value))


class ValuePrinter(Printer):
    def to_string(self) -> str:
        cell = cell_bytes(self.value)
        if not cell[-1] & NOT_TEXT:
            return quoted_text(cell)
        kind = KINDS[cell[-1] & LOW_BITS]
        if kind == "number":
            return repr(struct.unpack("<d", cell[:8])[0]).removesuffix(".0")
        if kind == "bool":
            return "true" if cell[0] else "false"
        return kind if kind == "nil" else f"<boxed {kind}>"


class ListPrinter(Printer):
    def to_string(self) -> str:
        return f"list of {int(self.value['state_']['size'])}"

    def children(self) -> Children:
        items = elements(self.value["state_"], self.value.type.template_argument(0))
        return ((f"[{i}]", item) for i, item in enumerate(items))

    def display_hint(self) -> str:
        return "array"


class MapPrinter(Printer):
    def to_string(self) -> str:
        return "map"

    def children(self) -> Children:
        table = self.value["state_"].address.cast(gdb.lookup_type("ilo::v1::r2::detail::HashTable").pointer().pointer())
        if not table.dereference():
            return
        entry_type = gdb.lookup_type(f"{self.value.type.unqualified().strip_typedefs().name}::value_type")
        for i, entry in enumerate(elements(table.dereference()["entries"], entry_type)):
            yield f"key {i}", entry["first"]
            yield f"value {i}", entry["second"]

    def display_hint(self) -> str:
        return "map"


class ResultPrinter(Printer):
    def children(self) -> Children:
        yield ("ok", self.value["value_"]) if self.value["has_value_"] else ("err", self.value["error_"])


PRINTERS = {"Int": IntPrinter, "Text": TextPrinter, "Value": ValuePrinter, "List": ListPrinter, "Map": MapPrinter,
            "Result": ResultPrinter}


def find_printer(value: Any) -> Printer | None:
    if value.type.code == gdb.TYPE_CODE_REF:
        value = value.referenced_value()
    match = re.fullmatch(r"ilo::v1::r2::types::(\w+)(<.*>)?", value.type.unqualified().strip_typedefs().name or "")
    return PRINTERS[match[1]](value) if match and match[1] in PRINTERS else None


gdb.pretty_printers.append(find_printer)
