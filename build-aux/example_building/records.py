"""Numbers and formats ISO 10303-21 records, giving the same text on every run."""

import string
import uuid
from collections.abc import Sequence
from typing import TypeAlias

GLOBAL_ID_DIGITS = string.digits + string.ascii_uppercase + string.ascii_lowercase + "_$"
GLOBAL_ID_NAMESPACE = uuid.uuid5(uuid.NAMESPACE_DNS, "io.github.fitout.Fitout")

HEADER = """\
ISO-10303-21;
HEADER;
FILE_DESCRIPTION(('ViewDefinition [DesignTransferView]'),'2;1');
FILE_NAME('example.ifc','2025-04-01T09:00:00',(''),('Fitout'),'generate-example','Fitout','');
FILE_SCHEMA(('IFC4'));
ENDSEC;
DATA;
"""
FOOTER = "ENDSEC;\nEND-ISO-10303-21;\n"


class Token(str):
    """Text that is already in the file's syntax, such as a reference to a record."""


Value: TypeAlias = "str | bool | int | float | Sequence[Value] | None"
DERIVED = Token("*")


def enumerator(name: str) -> Token:
    return Token(f".{name}.")


def typed(data_type: str, value: Value) -> Token:
    return Token(f"{data_type.upper()}({format_value(value)})")


def format_value(value: Value) -> str:
    if value is None:
        return "$"
    if isinstance(value, Token):
        return value
    if isinstance(value, str):
        return "'" + value.replace("\\", "\\\\").replace("'", "''") + "'"
    if isinstance(value, bool):
        return ".T." if value else ".F."
    if isinstance(value, int):
        return str(value)
    if isinstance(value, float):
        # Adding zero turns -0.0 into 0.0.
        digits, mark, exponent = f"{value + 0.0:.12G}".partition("E")
        return (digits if "." in digits else digits + ".") + mark + exponent
    return "(" + ",".join(format_value(item) for item in value) + ")"


def global_id(key: str) -> str:
    """Derive the id from a key, so that it survives changes elsewhere in the building."""
    number = uuid.uuid5(GLOBAL_ID_NAMESPACE, key).int
    return "".join(GLOBAL_ID_DIGITS[(number >> shift) & 63] for shift in range(126, -1, -6))


class Records:
    """The data section of one file."""

    def __init__(self) -> None:
        self._lines: list[str] = []
        self._shared: dict[tuple[str, str], Token] = {}

    def add(self, entity: str, *attributes: Value) -> Token:
        reference = Token(f"#{len(self._lines) + 1}")
        self._lines.append(f"{reference}={entity.upper()}{format_value(attributes)};\n")
        return reference

    def share(self, entity: str, *attributes: Value) -> Token:
        """Like add, but reuse an equal record that was also shared."""
        key = (entity, format_value(attributes))
        if key not in self._shared:
            self._shared[key] = self.add(entity, *attributes)
        return self._shared[key]

    def add_rooted(self, entity: str, key: str, name: str | None, *attributes: Value) -> Token:
        """Add an IfcRoot; the attributes start at its Description."""
        return self.add(entity, global_id(f"{entity}/{key}"), None, name, *attributes)

    def relate(self, entity: str, key: str, *attributes: Value) -> None:
        self.add_rooted(entity, key, None, None, *attributes)

    def text(self) -> str:
        return HEADER + "".join(self._lines) + FOOTER
