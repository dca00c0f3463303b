"""The editing rules, on the awkward shapes that exporters write."""

import re

import pytest

from harness import records
from harness.models import (
    CISTERN,
    LEVEL,
    MAKER,
    PAN,
    guid,
    model,
    pavilion,
    pset,
    root,
    single,
    toilet,
    write,
)

NAME = f"{MAKER}.Manufacturer"
ALPHA = [single(100, "Manufacturer", "IFCLABEL('Alpha')"), pset(101, MAKER, "#100")]


def defines(number, objects, sets):
    return root(number, "IFCRELDEFINESBYPROPERTIES", "", f"({objects}),{sets}")


def difference_after(cli, tmp_path, text, *arguments):
    path = write(tmp_path, text)
    cli.edit(path, *arguments)
    return path, records.compare(text.encode(), path.read_bytes())


@pytest.mark.parametrize("typed", ["Beta", ""])
@pytest.mark.parametrize(
    "sharer",
    [
        "#110=IFCMATERIAL('Steel',$,$);#111=IFCMATERIALPROPERTIES('Maker',$,(#100),#110);",
        "#110=IFCCOMPLEXPROPERTY('Group',$,'',(#100));",
        "#110=IFCVENDORSOWNRECORD(#100);",
        root(110, "IFCWALLTYPE", "Wall", "$,(#101),$,$,$,.SOLIDWALL."),
        root(110, "IFCWALLTYPE", "Damaged", "$,(#101),$,($,$,.SOLIDWALL."),
        defines(110, "#40", "IFCPROPERTYSETDEFINITIONSET((#101))"),
    ],
    ids=["material", "complex", "unknown", "wall", "damaged", "storey"],
)
def test_an_edit_leaves_what_anything_else_uses(cli, tmp_path, sharer, typed):
    text = pavilion(*ALPHA, toilet(102, "A", "(#101)"), sharer)
    path, difference = difference_after(cli, tmp_path, text, "A", f"{NAME}={typed}")
    assert cli.value(path, "A", NAME) == (typed or None)
    assert not {*difference.changed, *difference.removed} & set(
        map(int, [110, 100, *re.findall(r"#(101)", sharer)])
    )


def test_sets_attached_together_part_for_one_occurrence(cli, tmp_path):
    other = [single(102, "Code", "IFCLABEL('K')"), pset(103, "Site", "#102")]
    together = defines(104, "#30,#31", "IFCPROPERTYSETDEFINITIONSET((#101,#103))")
    path = write(tmp_path, pavilion(*ALPHA, *other, together))
    cli.edit(path, "WC left", f"{NAME}=")
    assert [cli.value(path, name, NAME) for name in ["WC left", "WC right"]] == [None, "Alpha"]
    assert [cli.value(path, name, "Site.Code") for name in ["WC left", "WC right"]] == ["K", "K"]


def test_a_set_that_a_type_shares_with_its_occurrence_is_copied(cli, tmp_path):
    path = write(tmp_path, pavilion(defines(100, "#30", "#21")))
    cli.edit(path, "WC left", f"{LEVEL}=1 m")
    assert [cli.value(path, name, LEVEL) for name in ["WC", "WC left"]] == [0.41, 1]


def test_a_link_to_a_template_is_not_sharing_and_goes_with_the_set(cli, tmp_path):
    template = root(100, "IFCPROPERTYSETTEMPLATE", PAN, "$,$,()")
    text = pavilion(template, root(101, "IFCRELDEFINESBYTEMPLATE", "", "(#21),#100"))
    _, edited = difference_after(cli, tmp_path, text, "WC", f"{LEVEL}=1 m")
    _, cleared = difference_after(cli, tmp_path, text, "WC", f"{LEVEL}=")
    assert (list(edited.changed), edited.added) == ([20], {})
    assert list(cleared.removed) == [20, 21, 101]
    assert cleared.changed == {22: toilet(22, "WC").encode()}


def test_a_new_record_does_not_take_the_id_of_a_dangling_reference(cli, tmp_path):
    wall = root(100, "IFCWALLTYPE", "Wall", "$,(#101,#102),$,$,$,.SOLIDWALL.")
    _, difference = difference_after(cli, tmp_path, pavilion(wall), "Tank", f"{NAME}=Acme")
    assert min(difference.added) > 102


@pytest.mark.parametrize("empty", ["()", "$"])
def test_an_exporters_empty_set_is_filled(cli, tmp_path, empty):
    text = model(root(20, "IFCPROPERTYSET", PAN, empty), toilet(21, "A", "(#20)"))
    path, difference = difference_after(cli, tmp_path, text, "A", f"{LEVEL}=1 m")
    assert (list(difference.changed), len(difference.added)) == ([20], 1)
    assert cli.value(path, "A", LEVEL) == 1


def test_a_property_without_a_value_hides_nothing(cli, tmp_path):
    own = [single(100, "SpilloverLevel", "$"), pset(101, PAN, "#100"), defines(102, "#30", "#101")]
    field = cli.fields(write(tmp_path, pavilion(*own)), "WC left")[LEVEL]
    assert (field["value"], field["origin"]) == (0.41, "type")


def test_a_property_listed_twice_is_cleared_whole(cli, tmp_path):
    text = pavilion().replace("(#20)", "(#20,#20)").replace("(#21)", "(#21,#21)")
    _, difference = difference_after(cli, tmp_path, text, "WC", f"{LEVEL}=")
    assert list(difference.removed) == [20, 21]
    assert difference.changed == {22: toilet(22, "WC").encode()}


def test_a_plain_number_is_not_converted_and_an_edit_writes_the_measure(cli, tmp_path):
    path = write(tmp_path, pavilion().replace("IFCPOSITIVELENGTHMEASURE(410.)", "IFCREAL(1.25)"))
    field = cli.fields(path, "WC")[LEVEL]
    assert (field["value"], field["unit"]) == (1.25, None)
    assert cli.edit(path, "WC", f"{LEVEL}=410 mm") == pavilion()


def test_an_ifc2x3_object_without_a_history_still_gets_valid_sets(cli, tmp_path):
    text = pavilion(version="IFC2X3").replace("#5,'Tank'", "$,'Tank'")
    assert f",#5,'{MAKER}'" in cli.edit(write(tmp_path, text), "Tank", f"{NAME}=Acme")


def test_a_shared_date_is_not_edited_in_place(cli, tmp_path):
    text = pavilion(
        "#100=IFCCALENDARDATE(1,2,2020);",
        "#101=IFCPROPERTYREFERENCEVALUE('WarrantyStartDate','Agreed','Use',#100);",
        pset(102, "Pset_Warranty", "#101"),
        toilet(103, "A", "(#102)"),
        version="IFC2X3",
    )
    _, difference = difference_after(
        cli, tmp_path, text, "A", "Pset_Warranty.WarrantyStartDate=2021-03-04"
    )
    assert list(difference.changed) == [101] and not difference.removed
    assert b"'Agreed','Use'" in difference.changed[101]


def test_a_single_value_in_its_own_unit_becomes_a_range_in_that_unit(cli, tmp_path):
    text = pavilion(
        "#100=IFCSIUNIT(*,.VOLUMEUNIT.,.CENTI.,.CUBIC_METRE.);",
        "#101=IFCPROPERTYSINGLEVALUE('FlushRate','Measured',IFCVOLUMEMEASURE(6000.),#100);",
        pset(102, CISTERN, "#101"),
        root(103, "IFCSANITARYTERMINALTYPE", "A", "$,(#102),$,$,$,.CISTERN."),
    )
    assert (
        "IFCPROPERTYBOUNDEDVALUE('FlushRate','Measured',"
        "IFCVOLUMEMEASURE(6000.),IFCVOLUMEMEASURE(3000.),#100,$);"
    ) in cli.edit(write(tmp_path, text), "A", f"{CISTERN}.FlushRate=3..6 l")


def test_a_set_twice_shows_the_correctly_typed_value_and_both_are_edited(cli, tmp_path):
    label = [single(100, "SpilloverLevel", "IFCLABEL('high')"), pset(101, PAN, "#100")]
    path = write(tmp_path, pavilion(*label, toilet(102, "A", "(#21,#101)")))
    assert cli.value(path, "A", LEVEL) == 0.41
    assert cli.edit(path, "A", f"{LEVEL}=1 m").count("IFCPOSITIVELENGTHMEASURE(1000.)") == 2
    assert cli.value(path, "WC", LEVEL) == 0.41


def test_an_edit_of_a_damaged_set_loses_nothing(cli, tmp_path):
    text = pavilion().replace("(#20));", "(#20);")
    path = write(tmp_path, text)
    assert "#21 on line 18" in cli.succeed("show", path).stderr
    cli.run("set", path, "WC", f"{LEVEL}=1 m", "--in-place")
    difference = records.compare(text.encode(), path.read_bytes())
    assert not difference.removed and set(difference.changed) <= {22}


def test_an_occurrence_has_its_types_kind_over_its_own(cli, tmp_path):
    text = pavilion().replace("'WC left',$,$,$,$,$,$", "'WC left',$,$,$,$,$,.URINAL.")
    assert cli.terminal(write(tmp_path, text), "WC left")["kind"] == "TOILETPAN"


def test_an_edit_cannot_reopen_a_text_that_ends_in_an_unescaped_path(cli, tmp_path):
    urinal = root(100, "IFCSANITARYTERMINALTYPE", "C:\\S\\", "$,$,$,$,$,.NOTDEFINED.")
    path = write(tmp_path, pavilion(urinal))
    ident = guid(100)
    assert "#100, which is damaged" in cli.refuse("set", path, ident, "Description=x", "--in-place")

    cli.edit(path, ident, "PredefinedType=URINAL")
    assert cli.terminal(path, "C:\\S\\")["kind"] == "URINAL"
    cli.edit(path, ident, "Name=Urinal")
    assert "'Urinal','x'," in cli.edit(path, ident, "Description=x")
