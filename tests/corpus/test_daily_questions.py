"""What a facility manager asks every day, in the window and on real models."""

import shutil
from datetime import date

import ifcopenshell
import ifcopenshell.util.element
import openpyxl
import pytest
from test_linked_models import ARCHITECTURES, MECHANICAL, find_rooms

from harness.corpus import CORPUS
from harness.window import work_and_save

OFFICE = CORPUS / "revit2011-ifc2x3-office-a.ifc"
DUPLEX = CORPUS / "cobie-ifc2x3-duplex-handover.ifc"


def read_serial_numbers(terminal):
    sets = ifcopenshell.util.element.get_psets(terminal).values()
    return {each["SerialNumber"] for each in sets if "SerialNumber" in each}


def list_rows(cli, model, view):
    return cli.json("query", model, "--view", view)["terminals"]


def test_twenty_serial_numbers_take_only_enter(cli, tmp_path):
    """Revit has filled each with the field's own name."""
    model = shutil.copyfile(OFFICE, tmp_path / "office.ifc")
    rows = list_rows(cli, model, "installed")
    serials = [f"SN-{number:03}" for number in range(1, 21)]
    steps = [
        ("act", "win.view", "overview"),
        ("click_on", "button", "Table"),
        ("click_on", "cell", f"{rows[0]['name']} · Serial number · SerialNumber · Not set"),
        ("type", "".join(f"{serial}\n" for serial in serials)),
        ("see", "Serial number · SN-020"),
    ]

    work_and_save(tmp_path, [model], steps)

    saved = ifcopenshell.open(model)
    found = [read_serial_numbers(saved.by_guid(row["id"])) for row in rows]
    assert found[:20] == [{serial} for serial in serials]
    assert set().union(*found[20:]) == {"SerialNumber"}


def test_the_air_of_each_room_takes_one_click(cli, tmp_path):
    """The model has neither rooms nor flows: it gets a link, and the flows are typed."""
    model = shutil.copyfile(MECHANICAL, tmp_path / "mechanical.ifc")
    architecture = shutil.copyfile(ARCHITECTURES[0], tmp_path / "architecture.ifc")
    rooms = {guid: name for (guid, _), (name, _) in find_rooms(architecture).items()}
    delivered = ifcopenshell.open(model)
    flows = {guid: 300 if "Return" in delivered.by_guid(guid).Name else 60 for guid in rooms}
    steps = [
        ("act", "win.link-model-from", str(architecture)),
        ("act", "win.view", "overview"),
        ("see_no", "Link…"),
        ("click_on", "button", "Air by Room"),
        ("see", "7 values missing"),
    ]
    for guid, flow in flows.items():
        cell = f"{delivered.by_guid(guid).Name} · Air flow · Not set"
        steps += [("click_on", "cell", cell), ("type", f"{flow}\n")]
    steps += [("see", "7 terminals · Supply 360 m³/h · Extract 300 m³/h · Balance +60 m³/h")]

    work_and_save(tmp_path, [model], steps)

    asked = "--with", architecture, "--by", "space", "--sum", "AirFlow"
    groups = cli.json("query", model, *asked)["groups"]
    assert {group["name"]: group["sums"]["AirFlow"] * 3600 for group in groups} == pytest.approx(
        {rooms[guid]: flow for guid, flow in flows.items()}
    )


def test_the_warranties_that_end_next_year_take_four_clicks(cli, tmp_path):
    """The baths have a warranty of one year, and the shower stalls of ten."""
    model = shutil.copyfile(DUPLEX, tmp_path / "duplex.ifc")
    year = date.today().year
    for name, start in (
        ("Bath/Shower-1", year),
        ("Shower Stall-1", year),
        ("Shower Stall-2", year - 9),
    ):
        cli.succeed("set", model, name, f"WarrantyStartDate={start}-03-01", "--in-place")
    steps = [
        ("act", "win.view", "overview"),
        ("click_on", "button", "Table"),
        ("open_popover", "Filter"),
        ("press", "Warranty end"),
        ("press", "Next Year"),
        ("see", "2 rows"),
        ("act", "win.export-table-view-to", str(tmp_path / "ending.xlsx")),
        ("see", "Exported “ending.xlsx”"),
    ]

    work_and_save(tmp_path, [model], steps)

    rows = list(openpyxl.load_workbook(tmp_path / "ending.xlsx").active.values)
    headings = next(row for row in rows if "Warranty end" in row)
    ends = {row[0]: row[headings.index("Warranty end")] for row in rows[rows.index(headings) + 1 :]}
    assert {name: end.date() for name, end in ends.items()} == dict.fromkeys(
        ("Bath/Shower-1", "Shower Stall-2"), date(year + 1, 3, 1)
    )
