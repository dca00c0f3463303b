"""fitout-cli query."""

import csv
import json
import shutil
from pathlib import Path

import pytest

from harness import models
from harness.cli import ROOT
from harness.models import LEVEL, pset, root, single

FLOW = "Pset_AirTerminalOccurrence.AirFlowRate"


@pytest.fixture
def example(tmp_path):
    return Path(shutil.copy(ROOT / "data/example.ifc", tmp_path))


def names(answer):
    return [terminal["name"] for terminal in answer["terminals"]]


def test_terminals_are_the_occurrences_as_list_prints_them(cli, path):
    listed = cli.json("list", path)["terminals"]
    answer = cli.json("query", path)
    assert answer["terminals"] == [one for one in listed if one["role"] == "occurrence"]
    assert [(group["name"], group["count"]) for group in answer["groups"]] == [(None, 2)]
    assert names(cli.json("query", path, "--candidates")) == ["WC left", "WC right", "Loose"]
    assert names(cli.json("query", path, "--types", "--where", "Kind=")) == ["Unknown"]


def test_all_conditions_must_hold(cli, path):
    cli.edit(path, "WC right", f"{LEVEL}=450 mm")
    high = ("--where", f"{LEVEL}>16.5 in")
    assert names(cli.json("query", path, *high)) == ["WC right"]
    assert names(cli.json("query", path, *high, "--where", "Room=Washroom")) == []
    assert cli.succeed("query", path, "--where", "Name=x").stdout == "No terminal matches.\n"


@pytest.mark.parametrize(
    ("by", "expected"),
    [
        ("space", [("Washroom", 1, 0.41), (None, 1, 0.41)]),
        ("storey", [("Ground", 2, 0.82)]),
        ("system", [(None, 2, 0.82)]),
        ("type", [("WC", 2, 0.82)]),
        ("kind", [("TOILETPAN", 2, 0.82)]),
    ],
)
def test_groups_are_named_as_list_names_them(cli, path, by, expected):
    groups = cli.json("query", path, "--by", by, "--sum", LEVEL, "--lang", "ja")["groups"]
    assert [(group["name"], group["count"], group["sums"][LEVEL]) for group in groups] == expected


def test_air_is_summed_by_direction(cli, example):
    expected = {}
    for terminal in cli.json("show", example)["terminals"]:
        values = {one["name"]: one["value"] for one in terminal["properties"]}
        if terminal["role"] == "occurrence" and values.get("AirFlowRate"):
            side = "supply" if values["AirflowType"] == ["SUPPLYAIR"] else "extract"
            room = expected.setdefault(terminal["space"], {"supply": 0, "extract": 0})
            room[side] += values["AirFlowRate"]
    groups = cli.json("query", example, "--by", "space", "--sum", FLOW)["groups"]
    found = {group["name"]: group for group in groups if group["air"]}
    assert found.keys() == expected.keys() != set()
    for name, room in expected.items():
        balance = room["supply"] - room["extract"]
        assert found[name]["air"][FLOW] == pytest.approx(room | {"balance": balance, "unknown": 0})
        assert found[name]["sums"][FLOW] == pytest.approx(room["supply"] + room["extract"])


def test_a_sum_says_what_it_lacks(cli, example):
    before = cli.json("query", example, "--sum", "AirFlow")["total"]
    cli.edit(example, "SD-01", f"{FLOW}=")
    after = cli.json("query", example, "--sum", "AirFlow")["total"]
    assert after["missing"]["AirFlow"] == before["missing"]["AirFlow"] + 1
    assert after["sums"]["AirFlow"] == pytest.approx(before["sums"]["AirFlow"] - 300 / 3600)
    text = cli.succeed("query", example, "--view", "air-by-room", "--lang", "de").stdout
    assert "1 Wert fehlt" in text
    assert "Abluft 100 m³/h" in text


def test_a_derived_end_is_marked(cli, path):
    cli.edit(path, "WC", "WarrantyPeriod=P2Y")
    cli.edit(path, "WC right", "WarrantyStartDate=2026-03-31")
    cli.edit(path, "WC left", "WarrantyEndDate=2028-04-01")
    ending = ("query", path, "--where", "WarrantyEnd<2029-01-01")
    assert [(row["values"], row["derived"]) for row in cli.json(*ending)["rows"]] == [
        ({"WarrantyEnd": "2028-04-01"}, []),
        ({"WarrantyEnd": "2028-03-31"}, ["WarrantyEnd"]),
    ]
    assert "2028-03-31 (derived)" in cli.succeed(*ending).stdout
    soon = ("query", path, "--view", "ends-soon", "--today")
    assert names(cli.json(*soon, "2027-04-01")) == ["WC right", "WC left"]
    assert names(cli.json(*soon, "2027-03-31")) == ["WC right"]


def test_the_answer_can_be_a_table(cli, path, tmp_path):
    cli.edit(path, "WC left", "SerialNumber==1+1")
    table = tmp_path / "answer.csv"
    cli.succeed("query", path, "--where", "SerialNumber==1+1", "-o", table)
    with table.open(encoding="utf-8-sig", newline="") as file:
        rows = list(csv.reader(file))
    assert rows[1] == ["WC left", "Washroom", "WC", "'=1+1"]
    assert "WC right" not in json.dumps(rows)
    assert path.name in cli.refuse("query", path, "-o", path)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (("--where", "SerialNumbr=1"), "The nearest is SerialNumber."),
        (("--where", f"{LEVEL}>400"), "needs a unit"),
        (("--where", "SerialNumber"), "not a condition"),
        (("--sum", "SpilloverLevel"), f"The nearest is {LEVEL}."),
        (("--sum", "Manufacturer"), "do not add up"),
        (("--by", "colour"), "space|storey|system|type|kind"),
        (("--view", "nothing"), "Air by Room"),
        (("--today", "never"), "never"),
    ],
)
def test_a_bad_question_is_refused(cli, path, arguments, cause):
    assert cause in cli.refuse("query", path, *arguments)


def test_plain_numbers_are_rounded_and_not_left_out_in_silence(cli, tmp_path):
    records = [
        single(20, "AirFlowRate", "IFCREAL(8.58146401332173)"),
        pset(21, "Pset_AirTerminalOccurrence", "#20"),
        single(22, "Price", "IFCREAL(12345.6712)"),
        pset(23, "Own", "#22"),
        *(root(30 + i, "IFCAIRTERMINAL", f"A{i}", "$,$,$,$,$") for i in (1, 2, 3)),
        root(40, "IFCRELDEFINESBYPROPERTIES", "", "(#31,#32),#21"),
        root(41, "IFCRELDEFINESBYPROPERTIES", "", "(#31,#32),#23"),
    ]
    path = models.write(tmp_path, models.model(*records))
    shown = cli.succeed("query", path, "--column", "AirFlow", "--sum", "Own.Price").stdout
    assert {"8.58146", "12345.67", "24691.34"} <= set(shown.split())
    exact = cli.json("query", path, "--column", "AirFlow")["rows"][0]["values"]["AirFlow"]
    assert exact == pytest.approx(8.58146401332173, abs=1e-10)

    above = ("query", path, "--where", "AirFlow>1 l/s")
    assert "2 terminals are left out" in cli.succeed(*above).stderr
    assert "1 terminal is left out" in cli.succeed(*above, "--where", "Name=A1").stderr
    assert cli.succeed(*above, "--where", "Name=A3").stderr == ""


def test_a_library_points_to_its_types(cli, tmp_path):
    only_type = root(22, "IFCAIRTERMINALTYPE", "Vent", "$,$,$,$,$,.DIFFUSER.")
    path = models.write(tmp_path, models.model(only_type))
    assert "--types" in cli.succeed("query", path).stderr
    assert cli.succeed("query", path, "--types").stderr == ""
