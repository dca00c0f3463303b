"""Reads a COBie workbook, and holds it to COBie's rules on cells, names and references."""

from collections import Counter
from pathlib import Path
from typing import Any

import openpyxl

NO_VALUE = "n/a"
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


def read_headings(path: Path) -> dict[str, list[str]]:
    workbook = openpyxl.load_workbook(path, read_only=True)
    return {s.title: [c for c in next(s.iter_rows(values_only=True)) if c] for s in workbook}


def read_book(path: Path) -> Book:
    """The filled rows of the sheets that Fitout writes, by their headings."""
    workbook = openpyxl.load_workbook(path, read_only=True, data_only=True)
    book = {}
    for name in KEYS:
        headings, *rows = workbook[name].iter_rows(values_only=True)
        book[name] = [
            {heading: cell for heading, cell in zip(headings, row, strict=True) if heading}
            for row in rows
            if any(cell is not None for cell in row)
        ]
    return book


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
