"""Adoptions, merges and rooms, carried to an export that has changed the same things."""

import pytest

from harness import models
from harness.models import MAKER, guid, pset, root, single

BRAND, LABEL = f"{MAKER}.Manufacturer", f"{MAKER}.ModelLabel"


def product(number, maker, *occurrences, name="WC 28", kind="NOTDEFINED", is_generic=False):
    entity = "IFCBUILDINGELEMENTPROXYTYPE" if is_generic else "IFCSANITARYTERMINALTYPE"
    related = ",".join(f"#{each}" for each in occurrences)
    return [
        single(number + 1, "Manufacturer", f"IFCLABEL('{maker}')"),
        pset(number + 2, MAKER, f"#{number + 1}"),
        root(number, entity, name, f"$,(#{number + 2}),$,$,$,.{kind}."),
        root(number + 3, "IFCRELDEFINESBYTYPE", "", f"({related}),#{number}"),
    ]


def export(*products, entity="IFCSANITARYTERMINAL"):
    fixtures = [root(20 + n, entity, f"O{n}", f"$,$,$,'{n}',$") for n in (1, 2, 3)]
    return models.model(*fixtures, *(record for each in products for record in each))


def carry(cli, may, text, *options):
    changes = models.write(cli.folder, cli.succeed("changes", may, "--json").stdout, "may.json")
    june = models.write(cli.folder, text, "june.ifc")
    return june, cli.run("apply", june, changes, "--in-place", *options)


@pytest.fixture
def merged(cli):
    may = models.write(cli.folder, export(product(100, "A", 21, 22), product(200, "B", 23)))
    cli.succeed("tidy", may, "--in-place")
    cli.edit(may, "WC 28", f"{LABEL}=M")
    return may


@pytest.mark.parametrize("difference", [{"name": "Urinal 28"}, {"kind": "URINAL"}])
def test_a_type_that_is_no_twin_any_more_is_not_merged(cli, merged, difference):
    text = export(product(100, "A", 21, 22), product(200, "B", 23, **difference))
    june, done = carry(cli, merged, text)
    assert (done.returncode, "no longer twins" in done.stdout) == (1, True)
    assert cli.terminal(june, "O3")["type"] == guid(200)
    assert cli.fields(june, "O3")[BRAND]["origin"] == "type"


def test_the_twin_that_was_to_go_may_be_the_one_that_is_left(cli, merged):
    june, done = carry(cli, merged, export(product(200, "B", 21, 22, 23)), "--match")
    assert done.returncode == 0, done.stdout
    assert (cli.terminal(june, "O1")["kind"], cli.value(june, "O1", LABEL)) == ("TOILETPAN", "M")


def test_an_occurrence_keeps_its_twins_newer_value(cli, merged):
    june, done = carry(cli, merged, export(product(100, "A", 21, 22), product(200, "B2", 23)))
    assert done.returncode == 0, done.stdout
    assert cli.terminal(june, "O3")["type"] == guid(100)
    assert [cli.value(june, name, BRAND) for name in ("O1", "O3")] == ["A", "B2"]


def test_an_occurrence_of_another_product_gets_nothing_of_the_merge(cli, merged):
    text = export(product(100, "A", 21, 22), product(300, "C", 23, name="Urinal", kind="URINAL"))
    june, done = carry(cli, merged, text)
    assert done.returncode == 1
    assert (cli.terminal(june, "O3")["kind"], cli.value(june, "O3", BRAND)) == ("URINAL", "C")


@pytest.mark.parametrize("was_typed", [False, True])
def test_an_object_with_another_generic_type_is_left_alone(cli, was_typed):
    def proxies(*products):
        return export(*products, entity="IFCBUILDINGELEMENTPROXY")

    earlier = [product(100, "A", 21, 22, 23, name="KX", is_generic=True)] if was_typed else []
    may = models.write(cli.folder, proxies(*earlier))
    cli.succeed("adopt", may, "O3", "--kind", "TOILETPAN", "--in-place")
    june, done = carry(cli, may, proxies(product(300, "C", 23, name="QZ", is_generic=True)))
    assert (done.returncode, "QZ" in done.stdout) == (1, True)
    left = cli.terminal(june, guid(23))
    assert (left["entity"], left["generic_type_name"]) == ("IfcBuildingElementProxy", "QZ")


def test_a_rooms_number_alone_does_not_lead_to_another_room(cli):
    def building(number, use):
        room = root(number, "IFCSPACE", "1", f"$,$,$,'{use}',.ELEMENT.,.INTERNAL.,$")
        return export([room], product(100, "A", 21, 22, 23))

    may = models.write(cli.folder, building(50, "Bath"))
    cli.edit(may, "O1", "Room=1")
    june, done = carry(cli, may, building(51, "Kitchen"))
    assert (done.returncode, cli.terminal(june, "O1")["space"]) == (1, None)
    june, done = carry(cli, may, building(51, "Bath"))
    assert (done.returncode, cli.terminal(june, "O1")["space"]) == (0, "1")
