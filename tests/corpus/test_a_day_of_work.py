"""A facility manager's whole job on 440 terminals, in the window and in LibreOffice."""

import json
import subprocess

import ifcopenshell
import ifcopenshell.util.element

from harness import hotel, models, oracle, records
from harness.cli import ROOT
from harness.values import near
from harness.window import DEBIAN_PYTHON, work_and_save

FLOW = "Pset_AirTerminalOccurrence.AirFlowRate"


def work_in_window(folder, path, *steps):
    work_and_save(folder, [path], steps)


def check(path, original, flows):
    model = ifcopenshell.open(str(path))
    types = model.by_type("IfcFlowTerminalType")
    assert {found.Name: found.PredefinedType for found in types} == hotel.KINDS
    terminals = model.by_type("IfcFlowTerminal")
    assert len(terminals) == 440
    for terminal in terminals:
        flow = flows.get(terminal.GlobalId)
        expected = {} if flow is None else {FLOW: near(flow / 3600)}
        assert oracle.read_values(model, terminal) == expected

    difference = records.compare(original.encode(), path.read_bytes())
    assert (set(difference.changed), difference.removed) == ({t.id() for t in types}, {})
    assert oracle.list_faults(model, [*difference.changed, *difference.added]) == set()


def test_kinds_a_spreadsheet_and_the_next_export(tmp_path):
    first = hotel.export()
    may = models.write(tmp_path, first, "may.ifc")
    table = tmp_path / "terminals.xlsx"
    work_in_window(
        tmp_path,
        may,
        ("act", "win.review-kinds"),
        ("respond", "Accept"),
        ("act", "win.export-table-to", str(table)),
        ("see", "Exported “terminals.xlsx”"),
    )

    model = ifcopenshell.open(str(may))
    (diffuser,) = (t for t in model.by_type("IfcAirTerminalType") if t.PredefinedType == "DIFFUSER")
    installed = ifcopenshell.util.element.get_types(diffuser)
    flows = {terminal.GlobalId: 80 + 2.5 * i for i, terminal in enumerate(installed)}
    assert len(flows) == 110
    subprocess.run(
        [DEBIAN_PYTHON, ROOT / "tests/corpus/fill_column.py", table, "Diffusers", f"[{FLOW}]"],
        input=json.dumps(flows).encode(),
        check=True,
    )

    work_in_window(
        tmp_path,
        may,
        ("act", "win.import-table-from", str(table)),
        ("see", "110 changes"),
        ("press", "Import"),
        ("see", "Imported 110 changes"),
    )
    check(may, first, flows)

    may.unlink()
    second = hotel.export("IFC4X3_ADD2", offset=70_000)
    june = models.write(tmp_path, second, "june.ifc")
    work_in_window(
        tmp_path,
        june,
        ("see", "This model lacks changes that you saved to another export of it."),
        ("act", "win.carry-over"),
        ("respond", "Continue"),
        ("see", "114 changes fit this model."),
        ("respond", "Carry Over"),
        ("see", "Carried over 114 changes"),
    )
    check(june, second, flows)
