"""Reads a COBie workbook, and holds it to COBie's rules on cells, names and references."""

import string
import zipfile
from collections import Counter
from collections.abc import Container
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

NO_VALUE = "n/a"
PART_ID = "{http://schemas.openxmlformats.org/officeDocument/2006/relationships}id"
KEYS = {
    "Contact": ["Email"],
    "Facility": ["Name"],
    "Floor": ["Name"],
    "Space": ["Name"],
    "Type": ["Name"],
    "Component": ["Name"],
    "System": ["Name", "Category", "ComponentNames"],
    "Document": ["Name", "SheetName", "RowName"],
    "Attribute": ["Name", "SheetName", "RowName"],
}
# The sheet that each column refers to, and whether it may say n/a instead.
REFERENCES = {
    "CreatedBy": ("Contact", False),
    "Manufacturer": ("Contact", True),
    "WarrantyGuarantorParts": ("Contact", True),
    "WarrantyGuarantorLabor": ("Contact", True),
    "FloorName": ("Floor", True),
    "Space": ("Space", True),
    "TypeName": ("Type", False),
    "ComponentNames": ("Component", False),
    "RowName": ("", False),
}
LISTS = {"Space", "ComponentNames"}

Row = dict[str, Any]
Book = dict[str, list[Row]]


def read_cell(cell: ElementTree.Element, shared: list[str]) -> str | float | None:
    text = "".join(cell.itertext())
    if cell.get("t") == "s":
        return shared[int(text)]
    return text if cell.get("t") in ("inlineStr", "str") else float(text) if text else None


def read_sheets(path: Path, names: Container[str] | None = None) -> dict[str, list[Row]]:
    """The rows of each sheet, or of those with these names, by the letters of their columns."""
    with zipfile.ZipFile(path) as archive:

        def parse(name: str) -> ElementTree.Element:
            has_it = f"xl/{name}" in archive.namelist()
            return ElementTree.fromstring(archive.read(f"xl/{name}") if has_it else "<none/>")

        shared = ["".join(item.itertext()) for item in parse("sharedStrings.xml")]
        parts = {r.get("Id"): r.attrib["Target"] for r in parse("_rels/workbook.xml.rels")}
        return {
            sheet.attrib["name"]: [
                {cell.attrib["r"].rstrip(string.digits): read_cell(cell, shared) for cell in row}
                for row in parse(parts[sheet.get(PART_ID)]).iterfind("{*}sheetData/{*}row")
            ]
            for sheet in parse("workbook.xml").iterfind("{*}sheets/{*}sheet")
            if names is None or sheet.attrib["name"] in names
        }


def read_headings(path: Path) -> dict[str, list[str]]:
    return {name: [*filter(None, rows[0].values())] for name, rows in read_sheets(path).items()}


def read_book(path: Path) -> Book:
    """The filled rows of the sheets that Fitout writes, by their headings."""
    return {
        name: [
            {heading: row.get(letter) for letter, heading in headings.items() if heading}
            for row in rows
            if any(cell is not None for cell in row.values())
        ]
        for name, (headings, *rows) in read_sheets(path, KEYS).items()
    }


def identify(sheet: str, row: Row) -> tuple[str, ...]:
    return tuple(str(row[column]).strip().casefold() for column in KEYS[sheet])


def list_faults(book: Book) -> list[str]:
    names = {sheet: {row[KEYS[sheet][0]] for row in rows} for sheet, rows in book.items()}
    faults = [] if len(book["Facility"]) == 1 else ["there is not one Facility"]
    for sheet, rows in book.items():
        counts = Counter(identify(sheet, row) for row in rows)
        faults += [f"{sheet} repeats {key}" for key, count in counts.items() if count > 1]
        faults += [f"{sheet} has no name"] if NO_VALUE in names[sheet] else []
        for row in rows:
            for column, cell in row.items():
                if cell is None or not str(cell).strip():
                    faults.append(f"{sheet}.{column} is empty")
                elif column in REFERENCES:
                    target, is_optional = REFERENCES[column]
                    meant = set(cell.split(",")) if column in LISTS else {cell}
                    if not meant <= names[target or row["SheetName"]] and not (
                        is_optional and cell == NO_VALUE
                    ):
                        faults.append(f"{sheet}.{column} refers to {cell}")
    return faults
