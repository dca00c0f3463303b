"""Where a terminal is: its room, its systems and its tag."""

import json

import pytest

from harness.models import VERSIONS, guid, pavilion, root, write

UPSTAIRS = (
    root(100, "IFCBUILDINGSTOREY", "Upper", "$,$,$,$,.ELEMENT.,3000."),
    root(101, "IFCSPACE", "B104", "$,$,$,'Bathroom 1',.ELEMENT.,.INTERNAL.,$"),
    root(102, "IFCRELAGGREGATES", "", "#100,(#101)"),
)
SYSTEMS = (
    root(110, "IFCSYSTEM", "Waste", "$"),
    root(111, "IFCSYSTEM", "Cold", "$"),
    root(112, "IFCRELASSIGNSTOGROUP", "", "(#30,#31),$,#110"),
    root(113, "IFCRELASSIGNSTOGROUP", "", "(#30),$,#111"),
)


@pytest.fixture
def house(tmp_path):
    return write(tmp_path, pavilion(*UPSTAIRS, *SYSTEMS))


def locate(cli, path, name):
    terminal = cli.terminal(path, name)
    return terminal["storey"], terminal["space"], terminal["space_description"]


@pytest.mark.parametrize("version", VERSIONS)
@pytest.mark.parametrize("room", ["B104", "bathroom 1", "B104 Bathroom 1", guid(101)])
def test_terminals_are_put_in_a_room_and_taken_out(cli, tmp_path, version, room):
    path = write(tmp_path, pavilion(*UPSTAIRS, version=version))
    text = cli.edit(path, "WC left,Loose", f"Room={room}")
    assert "#5,$,$,(#30,#33),#101);" in text
    assert "#43=" not in text
    assert locate(cli, path, "Loose") == ("Upper", "B104", "Bathroom 1")
    assert locate(cli, path, "WC right") == ("Ground", None, None)
    cli.edit(path, "Loose", "Room=")
    assert locate(cli, path, "Loose") == ("Upper", None, None)


def test_a_room_that_the_file_lacks_is_refused(cli, house):
    assert "Did you mean “B104”?" in cli.refuse("set", house, "Loose", "Room=B105", "--in-place")


def test_a_move_is_a_difference_that_can_be_applied(cli, house, tmp_path):
    moved, applied = tmp_path / "moved.ifc", tmp_path / "applied.ifc"
    cli.succeed("set", house, "WC left", "Room=B104", "Tag=A-99", "-o", moved)
    done = cli.run("diff", house, moved)
    assert done.returncode == 1
    for words in "Ground → Upper", "Washroom → B104 Bathroom 1", "— → A-99":
        assert words in done.stdout

    changes = write(tmp_path, cli.run("diff", house, moved, "--json").stdout, "changes.json")
    assert json.loads(changes.read_text())["version"] == 2
    cli.succeed("apply", house, changes, "-o", applied)
    cli.succeed("diff", moved, applied)


def test_systems_are_listed_shown_and_reported(cli, house, tmp_path):
    listed = {t["name"]: t["systems"] for t in cli.json("list", house)["terminals"]}
    assert listed["WC"] == listed["WC left"] == ["Cold", "Waste"]
    assert (listed["WC right"], listed["Loose"]) == (["Waste"], [])
    assert "Ground · Washroom · Systems: Cold, Waste" in cli.succeed("list", house).stdout
    assert "  System: Waste\n" in cli.succeed("show", house, "WC right").stdout
    cli.succeed("report", house, "-o", tmp_path / "report.html")
    assert "Cold, Waste" in (tmp_path / "report.html").read_text()


def test_a_table_shows_rooms_and_systems_and_changes_neither(cli, house, tmp_path):
    table = tmp_path / "table.csv"
    cli.succeed("export", house, "-o", table)
    assert "Systems [fitout:systems]" in table.read_text()
    assert "Cold, Waste" in table.read_text()
    before = cli.edit(house, "WC left", "Room=B104")
    cli.succeed("import", house, table, "--in-place")
    typed = write(tmp_path, f"GlobalId,Name,Room\n{guid(30)},WC left,Washroom\n", "typed.csv")
    cli.succeed("import", house, typed, "--in-place")
    assert house.read_bytes().decode() == before
