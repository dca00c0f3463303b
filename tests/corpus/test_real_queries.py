"""The answers of fitout-cli query on real models, against IfcOpenShell."""

from collections import Counter, defaultdict

import ifcopenshell.util.element
import ifcopenshell.util.system
import pytest

from harness.cli import ROOT
from harness.corpus import CORPUS, SHARED
from harness.oracle import open_model, read_place, read_values

DELIVERIES = SHARED / "deliveries"
DUPLEX = CORPUS / "cobie-ifc2x3-duplex-handover.ifc"
OFFICE = CORPUS / "revit2011-ifc2x3-office-a.ifc"
MECHANICAL = DELIVERIES / "revit2026-ifc2x3-re1-mechanical.ifc"
AHU = DELIVERIES / "revit2015-ifc4-ahu-cooling-november.ifc"
EXAMPLE = ROOT / "data/example.ifc"
FLOW = "Pset_AirTerminalOccurrence.AirFlowRate"
FAMILIES = ("IfcSanitaryTerminal", "IfcAirTerminal")


def list_installed(model):
    return [
        element
        for element in model.by_type("IfcElement")
        if element.is_a() in FAMILIES
        or (ifcopenshell.util.element.get_type(element) or element).is_a().removesuffix("Type")
        in FAMILIES
    ]


def name_systems(element):
    members = [element, *ifcopenshell.util.system.get_ports(element)]
    found = {s.Name for one in members for s in ifcopenshell.util.system.get_element_systems(one)}
    return found or {None}


GROUPINGS = {
    "storey": lambda element: {read_place(element)[0]},
    "space": lambda element: {read_place(element)[1]},
    "type": lambda element: {getattr(ifcopenshell.util.element.get_type(element), "Name", None)},
    "system": name_systems,
}


@pytest.mark.parametrize("path", [DUPLEX, OFFICE, MECHANICAL, AHU], ids=lambda path: path.name)
def test_groups_hold_the_same_terminals(cli, path):
    model = open_model(path)
    installed = list_installed(model)
    assert installed
    for by, name_groups in GROUPINGS.items():
        answer = cli.json("query", path, "--by", by)
        found = Counter((group["name"], one) for group in answer["groups"] for one in group["ids"])
        assert found == Counter((n, one.GlobalId) for one in installed for n in name_groups(one))
        assert answer["total"]["count"] == len(installed)


def test_flows_add_up_by_room(cli):
    model = open_model(EXAMPLE)
    expected = defaultdict(float)
    for element in list_installed(model):
        expected[read_place(element)[1]] += read_values(model, element).get(FLOW, 0)
    groups = cli.json("query", EXAMPLE, "--by", "space", "--sum", FLOW)["groups"]
    assert any(expected.values())
    assert {group["name"]: group["sums"][FLOW] for group in groups} == pytest.approx(expected)


def test_flows_without_a_unit_are_counted_and_not_summed(cli):
    model = open_model(AHU)
    flows = [read_values(model, one).get(FLOW) for one in model.by_type("IfcAirTerminal")]
    total = cli.json("query", AHU, "--sum", "AirFlow")["total"]
    assert total["without_unit"]["AirFlow"] == len([flow for flow in flows if flow]) > 0
    assert total["sums"]["AirFlow"] == 0


@pytest.mark.parametrize(("path", "extract"), [(MECHANICAL, "Return"), (AHU, "Exhaust")])
def test_the_direction_of_real_air_is_found(cli, path, extract):
    model = open_model(path)
    installed = list_installed(model)
    for direction, word in [("supply", "Supply"), ("extract", extract)]:
        found = cli.json("query", path, "--where", f"AirDirection={direction}")["terminals"]
        assert {one["id"] for one in found} == {e.GlobalId for e in installed if word in e.Name}
        assert found


def test_the_ends_of_a_real_handover_are_derived(cli):
    def add_years(values, start, *periods):
        def find(*names):
            return next(value for key, value in values.items() if key.split(".")[-1] in names)

        return f"{int(find(start)[:4]) + int(float(find(*periods)))}{find(start)[4:10]}"

    model = open_model(DUPLEX)
    rows = cli.json("query", DUPLEX, "--column", "WarrantyEnd", "--column", "ServiceLifeEnd")[
        "rows"
    ]
    assert len(rows) == len(list_installed(model))
    for row in rows:
        values = read_values(model, model.by_guid(row["id"]))
        assert row["derived"] == ["WarrantyEnd", "ServiceLifeEnd"]
        assert row["values"] == {
            "WarrantyEnd": add_years(values, "WarrantyStartDate", "WarrantyDurationParts"),
            "ServiceLifeEnd": add_years(values, "InstallationDate", "ServiceLifeDuration"),
        }
