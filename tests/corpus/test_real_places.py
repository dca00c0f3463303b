"""Rooms, systems and the sidebar's rows, in real models."""

import subprocess
from collections import Counter

import ifcopenshell
import ifcopenshell.util.placement
import ifcopenshell.util.system
import pytest

from harness.cli import find_program
from harness.corpus import CORPUS, SHARED, read_manifest

DELIVERIES = sorted((SHARED / "deliveries").glob("*.ifc"))
MODELS = [CORPUS / name for name in read_manifest()] + DELIVERIES
DUPLEX = CORPUS / "cobie-ifc2x3-duplex-handover.ifc"
OFFICE = CORPUS / "revit2011-ifc2x3-office-a.ifc"
# The characters that the narrowest sidebar shows of each line.
TITLE, SUBTITLE = 18, 22


def read_rows(path):
    program = find_program().parents[2] / "tests/list-rows"
    output = subprocess.run([program, path], check=True, capture_output=True, text=True).stdout
    return [line.split("\t") for line in output.splitlines()]


def look_at(arrangement, role, _key, title, subtitle):
    if len(title) > TITLE:
        title = f"{title[: TITLE // 2]}…{title[-TITLE // 2 :]}"
    is_type = role == "type"
    return arrangement, is_type, title, subtitle[:SUBTITLE] if is_type else subtitle[-SUBTITLE:]


@pytest.mark.parametrize("path", MODELS, ids=lambda path: path.name)
def test_no_two_rows_look_alike(path):
    looks = Counter(look_at(*row) for row in read_rows(path))
    assert [look for look, count in looks.items() if count > 1] == []


def test_a_type_named_by_a_number_says_what_it_is():
    rows = [row[1:] for row in read_rows(OFFICE) if row[0] == "0"]
    subtitles = [subtitle for _, _, title, subtitle in rows if title == "9184"]
    assert subtitles
    assert all("M_Toilet Paper Holder" in subtitle for subtitle in subtitles)
    assert not any("9184" in subtitle for _, role, _, subtitle in rows if role == "occurrence")


@pytest.mark.parametrize("path", [*DELIVERIES, DUPLEX], ids=lambda path: path.name)
def test_systems_are_those_that_ifcopenshell_finds(cli, path):
    model = ifcopenshell.open(path)
    for terminal in cli.json("list", path)["terminals"]:
        if terminal["role"] == "type":
            continue
        element = model.by_guid(terminal["id"])
        members = [element]
        if element.is_a("IfcDistributionElement"):
            members += ifcopenshell.util.system.get_ports(element)
        names = {s.Name for m in members for s in ifcopenshell.util.system.get_element_systems(m)}
        assert terminal["systems"] == sorted(names)


def test_the_duplex_describes_its_rooms(cli):
    rooms = {t["space"]: t["space_description"] for t in cli.json("list", DUPLEX)["terminals"]}
    assert rooms["B104"] == "Bathroom 1"


def test_a_terminal_in_another_room_stands_where_it_stood(cli, tmp_path):
    terminal = next(t for t in cli.json("list", OFFICE)["terminals"] if t["space"] == "136")
    cli.succeed("set", OFFICE, terminal["id"], "Room=203", "-o", tmp_path / "moved.ifc")
    models = [ifcopenshell.open(path) for path in (OFFICE, tmp_path / "moved.ifc")]
    before, after = (model.by_guid(terminal["id"]) for model in models)
    assert [link.RelatingStructure.Name for link in after.ContainedInStructure] == ["203"]
    place = ifcopenshell.util.placement.get_local_placement
    assert (place(before.ObjectPlacement) == place(after.ObjectPlacement)).all()


def test_another_storey_room_and_tag_are_differences(cli):
    done = cli.run("diff", *(SHARED / f"reported/moved-{x}.ifc" for x in ("before", "after")))
    assert done.returncode == 1
    for words in "Level 0 → Level 1", "0.01 Women → 1.07 Men", "A-17 → A-99":
        assert words in done.stdout
