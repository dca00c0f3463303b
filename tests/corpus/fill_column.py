"""Fills in a column of a workbook in LibreOffice, as a user would. Needs Debian's python3-uno.

fill_column.py WORKBOOK SHEET HEADING < {"GLOBALID": NUMBER, …}
"""

import json
import os
import subprocess
import sys
import time
from pathlib import Path

import uno
from com.sun.star.beans import PropertyValue
from com.sun.star.connection import NoConnectException

DEADLINE_S = 120


def connect(address):
    local = uno.getComponentContext()
    resolver = local.ServiceManager.createInstance("com.sun.star.bridge.UnoUrlResolver")
    deadline = time.monotonic() + DEADLINE_S
    while True:
        try:
            context = resolver.resolve(f"uno:{address}StarOffice.ComponentContext")
            return context.ServiceManager.createInstance("com.sun.star.frame.Desktop")
        except NoConnectException:
            if time.monotonic() > deadline:
                raise
            time.sleep(0.1)


def fill(sheet, heading, numbers):
    cursor = sheet.createCursor()
    cursor.gotoEndOfUsedArea(True)
    headings, *rows = cursor.getDataArray()
    (column,) = (i for i, text in enumerate(headings) if heading in text)
    for row, cells in enumerate(rows, 1):
        if cells[0] in numbers:
            sheet.getCellByPosition(column, row).setValue(numbers.pop(cells[0]))
    assert not numbers, f"No row for {list(numbers)}"


def main(path, sheet_name, heading):
    folder = Path(path).parent / "libreoffice"
    address = f"pipe,name=fitout-test-{os.getpid()};urp;"
    command = ["soffice", f"-env:UserInstallation={folder.as_uri()}", "--headless"]
    environment = {"HOME": str(folder), "PATH": "/usr/bin:/bin", "LANG": "C.UTF-8"}
    with subprocess.Popen([*command, f"--accept={address}"], env=environment) as office:
        desktop = connect(address)
        try:
            hidden = PropertyValue(Name="Hidden", Value=True)
            book = desktop.loadComponentFromURL(Path(path).as_uri(), "_blank", 0, (hidden,))
            fill(book.Sheets.getByName(sheet_name), heading, json.load(sys.stdin))
            book.store()
            book.close(True)
        finally:
            desktop.terminate()
        office.wait(DEADLINE_S)


if __name__ == "__main__":
    main(*sys.argv[1:])
