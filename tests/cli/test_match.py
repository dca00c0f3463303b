"""--match: edits, reviews and comparisons that follow terminals to new GlobalIds."""

import json
import re
import shutil

import pytest

from harness import models
from harness.cli import ROOT
from harness.exports import placed, renew, toilet_type, typed, washroom
from harness.models import LEVEL, MAKER, guid, root

SERIAL = "Pset_ManufacturerOccurrence.SerialNumber"
BRAND = f"{MAKER}.Manufacturer"
PROXY = "IFCBUILDINGELEMENTPROXY"


def new_id(number, mark="1"):
    return mark + guid(number)[1:]


def export_changes(cli, path, is_released=False):
    """Released change sets note nothing of their terminals."""
    changes = cli.json("changes", path)
    if is_released:
        del changes["terminals"]
    return models.write(cli.folder, json.dumps(changes), f"{path.stem}.json")


def edit_may(cli, text=None, is_released=False):
    may = models.write(cli.folder, text or washroom(), "may.ifc")
    cli.edit(may, guid(20), f"{LEVEL}=410mm")
    cli.edit(may, guid(30), f"{SERIAL}=S1")
    return export_changes(cli, may, is_released)


def carry(cli, text, changes, *options, name="june.ifc"):
    path = models.write(cli.folder, text, name)
    return path, cli.run("apply", path, changes, "--in-place", *options)


def states(cli, path, review, *options):
    terminals = cli.json("review", path, review, *options)["terminals"]
    return {terminal["id"]: terminal["state"] for terminal in terminals}


@pytest.mark.parametrize("is_released", [False, True])
@pytest.mark.parametrize("number", [20, 30])
def test_a_conflict_names_the_match_and_match_takes_it(cli, number, is_released):
    changes = edit_may(cli, is_released=is_released)
    text = washroom().replace(guid(number), new_id(number))

    june, done = carry(cli, text, changes)
    assert done.returncode == 1
    assert re.search(f"Its likely match is “WC.*”, {new_id(number)}", done.stdout)
    done = cli.succeed("apply", june, changes, "--match", "--in-place")
    assert re.search(f"{guid(number)}  →  WC.*  {new_id(number)}  .*Same name", done.stdout)
    assert [cli.value(june, "WC-1", field) for field in (LEVEL, SERIAL)] == [0.41, "S1"]
    assert (
        "Nothing has changed" in cli.succeed("apply", june, changes, "--match", "--dry-run").stdout
    )


@pytest.mark.parametrize("is_released", [False, True])
def test_an_edit_of_a_type_follows_into_its_twin(cli, is_released):
    changes = edit_may(cli, is_released=is_released)

    june, done = carry(cli, washroom(is_split=True), changes)
    assert (done.returncode, cli.value(june, "WC-2", LEVEL)) == (0, None)
    assert f"“WC-2”, {guid(40)}, does not get the changes" in done.stderr
    assert (
        "Twin type of “WC-2”" in cli.succeed("apply", june, changes, "--match", "--in-place").stdout
    )
    assert cli.value(june, "WC-2", LEVEL) == 0.41
    assert cli.succeed("apply", june, changes, "--dry-run").stderr == ""


def test_a_twin_that_was_there_before_gets_nothing(cli):
    changes = edit_may(cli, washroom(is_split=True))
    june, done = carry(cli, renew(washroom(is_split=True)), changes, "--match")
    assert done.returncode == 0
    assert [cli.value(june, name, LEVEL) for name in ("WC-1", "WC-2")] == [0.41, None]


def test_position_tells_namesakes_apart_in_other_units(cli):
    def export(first, second):
        namesakes = [*placed(30, "WC", "", first), *placed(40, "WC", "", second)]
        return models.model(toilet_type(20), *namesakes, typed(50, 20, 30, 40))

    changes = edit_may(cli, export(1000, 2000))
    june, done = carry(cli, renew(export(2, 1.02)).replace(".MILLI.", "$"), changes, "--match")
    assert done.returncode == 0
    assert [cli.value(june, new_id(number), SERIAL) for number in (30, 40)] == [None, "S1"]

    _, done = carry(cli, renew(export(5000, 6000)), changes, "--match")
    assert done.returncode == 1
    assert "Several terminals fit it equally well" in done.stdout


def test_a_neighbour_that_took_the_name_is_no_match(cli):
    changes = edit_may(cli)
    text = models.model(toilet_type(20), *placed(40, "WC-1", "702", 2000), typed(50, 20, 40))
    june, done = carry(cli, renew(text), changes, "--match")
    assert (done.returncode, cli.value(june, "WC-1", SERIAL)) == (1, None)


def test_two_types_that_became_one_keep_a_clash_as_a_conflict(cli):
    may = models.write(cli.folder, washroom(is_split=True), "may.ifc")
    cli.edit(may, guid(20), f"{LEVEL}=410mm", f"{BRAND}=Acme")
    cli.edit(may, guid(21), f"{LEVEL}=420mm", f"{BRAND}=Acme")
    june, done = carry(cli, renew(washroom()), export_changes(cli, may), "--match")
    assert "1 change is in conflict" in done.stdout
    assert "Your value was “420 mm”" in done.stdout
    assert [cli.value(june, "WC-2", field) for field in (LEVEL, BRAND)] == [0.41, "Acme"]


def test_what_is_carried_is_remembered_under_the_new_ids(cli):
    may = models.write(cli.folder, washroom(), "may.ifc")
    cli.edit(may, "WC-1", "Name=Left", "Tag=702", f"{SERIAL}=S1")
    june = models.write(cli.folder, renew(washroom()), "june.ifc")
    entry = re.search(r"apply (\S+)", cli.run("changes", june).stderr)[1]
    cli.succeed("apply", june, entry, "--match", "--in-place")
    assert cli.run("changes", june).stderr == ""

    changes = export_changes(cli, june)
    assert {change["id"] for change in json.loads(changes.read_text())["changes"]} == {new_id(30)}
    july, done = carry(cli, renew(washroom(), "2"), changes, "--match", name="july.ifc")
    assert (done.returncode, cli.value(july, "Left", SERIAL)) == (0, "S1")


def test_the_stored_form_of_traits_is_read(cli):
    text = renew(washroom()).replace("WC-1", "Left").replace("'701'", "$")
    changes = ROOT / "tests/fixtures/change-set-traits.json"
    june, done = carry(cli, text, changes, "--match")
    assert "Same type · Same position" in done.stdout
    assert cli.value(june, "Left", SERIAL) == "S1"


@pytest.mark.parametrize("junk", [7, [], {"id": 7}, {"id": guid(30), "position": [1e999, "a"]}])
def test_damaged_traits_count_as_unknown(cli, junk):
    changes = json.loads(edit_may(cli).read_text()) | {"terminals": [junk]}
    path = models.write(cli.folder, json.dumps(changes).replace("Infinity", "1e999"), "junk.json")
    assert carry(cli, washroom(), path, "--match")[1].returncode == 0


def proxies(is_split=False):
    def proxy_type(number):
        return root(number, f"{PROXY}TYPE", "Thing", "$,$,$,'9',$,.NOTDEFINED.")

    return models.model(
        proxy_type(20),
        *placed(30, "Thing 1", "701", 1000, PROXY),
        *placed(40, "Thing 2", "702", 2000, PROXY),
        *(
            [proxy_type(21), typed(50, 20, 30), typed(51, 21, 40)]
            if is_split
            else [typed(50, 20, 30, 40)]
        ),
    )


@pytest.mark.parametrize("adopted", [[30], [30, 40]])
@pytest.mark.parametrize("is_split", [False, True])
def test_adoptions_are_carried(cli, adopted, is_split):
    may = models.write(cli.folder, proxies(), "may.ifc")
    cli.succeed("adopt", may, ",".join(map(guid, adopted)), "--kind", "TOILETPAN", "--in-place")
    cli.edit(may, cli.terminal(may, guid(30))["type"], f"{LEVEL}=410mm")

    june, done = carry(cli, renew(proxies(is_split)), export_changes(cli, may), "--match")
    assert done.returncode == 0, done.stdout
    installed = [t for t in cli.json("list", june)["terminals"] if t["role"] == "occurrence"]
    assert [(t["id"], t["kind"]) for t in installed] == [(new_id(n), "TOILETPAN") for n in adopted]
    assert {cli.value(june, new_id(number), LEVEL) for number in adopted} == {0.41}


def test_an_adopted_fixture_may_be_a_terminal_by_now(cli):
    may = models.write(cli.folder, proxies(), "may.ifc")
    cli.succeed("adopt", may, f"{guid(30)},{guid(40)}", "--kind", "TOILETPAN", "--in-place")
    cli.edit(may, guid(20), f"{LEVEL}=410mm")
    text = renew(washroom()).replace("WC wall", "Thing").replace("WC-", "Thing ")
    june, done = carry(cli, text, export_changes(cli, may), "--match")
    assert (done.returncode, cli.value(june, "Thing 2", LEVEL)) == (0, 0.41)


@pytest.mark.parametrize("is_still_split", [False, True])
def test_merges_are_carried(cli, is_still_split):
    may = models.write(cli.folder, washroom(is_split=True), "may.ifc")
    cli.succeed("tidy", may, "--twins", "--in-place")
    cli.edit(may, "WC wall", f"{LEVEL}=410mm")

    text = renew(washroom(is_split=is_still_split))
    june, done = carry(cli, text, export_changes(cli, may), "--match")
    assert done.returncode == 0, done.stdout
    assert cli.names(june) == ["WC wall", "WC-1", "WC-2"]
    assert cli.value(june, "WC-2", LEVEL) == 0.41


def review_may(cli, version="2.1"):
    changes = edit_may(cli)
    call = ["review", "may.ifc", "r.bcf", "--author", "Owner", "--bcf-version", version]
    cli.succeed(*call, "WC-1", "--comment", "Too high", "--verdict", "needs-changes")
    cli.succeed(*call, "WC-2", "--verdict", "approved")
    return changes


def read_topics(cli):
    members = models.read_zip(cli.folder / "r.bcf")
    return members, [text.decode() for name, text in members.items() if name.endswith(".bcf")]


@pytest.mark.parametrize("version", ["2.1", "3.0"])
def test_a_review_follows_and_an_approval_goes_by_values(cli, version):
    changes = review_may(cli, version)
    june = models.write(cli.folder, renew(washroom()), "june.ifc")
    assert "With --match, 3 terminals" in cli.succeed("review", june, "r.bcf").stderr
    assert states(cli, june, "r.bcf") == {}

    asked = {new_id(30): "needs-changes"}
    assert states(cli, june, "r.bcf", "--match") == asked | {new_id(40): "lapsed"}
    cli.succeed("apply", june, changes, "--match", "--review", "r.bcf", "--in-place")
    assert states(cli, june, "r.bcf") == asked | {new_id(40): "approved"}
    cli.succeed("review", june, "r.bcf", "WC-1", "--comment", "Lowered")
    listed = cli.json("review", june, "r.bcf", "WC-1")
    assert [c["text"] for c in listed["terminals"][0]["comments"]] == ["Too high", "Lowered"]
    assert listed["progress"]["other_topics"] == 0

    members, topics = read_topics(cli)
    assert [t for t in topics if "Too high" in t] == [t for t in topics if "Lowered" in t]
    assert any(f'IfcGuid="{new_id(30)}"'.encode() in text for text in members.values())
    assert ['TopicStatus="Closed"' in t for t in topics if "verdict=approved" in t] == [True]
    assert states(cli, "may.ifc", "r.bcf")[guid(40)] == "approved"

    july, _ = carry(
        cli, renew(washroom(), "2"), changes, "--match", "--review", "r.bcf", name="7.ifc"
    )
    assert states(cli, july, "r.bcf")[new_id(40, "2")] == "approved"
    cli.edit(july, "WC wall", f"{LEVEL}=400mm")
    assert states(cli, july, "r.bcf")[new_id(40, "2")] == "lapsed"


def test_a_stored_review_that_has_followed_opens_whole(cli):
    june, _ = carry(cli, renew(washroom()), review_may(cli), "--match")
    shutil.copy(ROOT / "tests/fixtures/review-v1-followed.bcf", cli.folder / "stored.bcf")
    assert states(cli, june, "stored.bcf") == {new_id(30): "needs-changes", new_id(40): "approved"}


def test_a_twin_has_what_was_said_before_it_split_off(cli):
    changes = review_may(cli)
    cli.succeed("review", "may.ifc", "r.bcf", "WC wall", "--comment", "Both")
    june, _ = carry(cli, washroom(is_split=True), changes, "--match", "--review", "r.bcf")
    cli.succeed("review", june, "r.bcf", guid(20), "--comment", "Only the first")
    (twin,) = cli.json("review", june, "r.bcf", guid(21))["terminals"]
    assert [comment["text"] for comment in twin["comments"]] == ["Both"]
    assert states(cli, june, "r.bcf")[guid(40)] == "approved"


def test_a_copy_that_has_not_followed_still_merges(cli):
    review_may(cli)
    shutil.copy(cli.folder / "r.bcf", cli.folder / "copy.bcf")
    cli.succeed("review", "may.ifc", "copy.bcf", "WC-1", "--author", "Owner", "--verdict", "none")
    june = models.write(cli.folder, renew(washroom()), "june.ifc")
    cli.succeed("review", june, "r.bcf", "--match")
    assert states(cli, june, "r.bcf", "--merge", "copy.bcf")[new_id(30)] == "open"


def test_a_released_review_follows_by_its_titles_or_the_old_model(cli):
    changes = review_may(cli)
    members = models.read_zip(cli.folder / "r.bcf")
    bare = {name: re.sub(rb"(topic=review) [^\]]*", rb"\1", text) for name, text in members.items()}
    june, _ = carry(cli, renew(washroom()), changes, "--match")
    for options, state in [([], "lapsed"), (["--against", "may.ifc"], "approved")]:
        models.write_zip(cli.folder / "r.bcf", bare)
        found = states(cli, june, "r.bcf", "--match", *options)
        assert found == {new_id(30): "needs-changes", new_id(40): state}


def test_diff_and_report_compare_matched_terminals(cli):
    may = models.write(cli.folder, washroom(), "may.ifc")
    june = models.write(cli.folder, renew(washroom()), "june.ifc")
    assert "Only in the new model" in cli.run("diff", may, june).stdout
    assert "3 matches:" in cli.succeed("diff", may, june, "--match").stdout

    cli.edit(june, "WC-1", f"{SERIAL}=S1")
    found = json.loads(cli.run("diff", may, june, "--match", "--json").stdout)
    assert ([change["id"] for change in found["changes"]], found["came"]) == ([guid(30)], [])
    cli.succeed("report", june, "--against", may, "--match", "--parts", "changes", "-o", "r.html")
    page = (cli.folder / "r.html").read_text()
    assert "S1" in page
    assert "Only in the" not in page
    assert "--match goes with --against" in cli.refuse("report", june, "--match", "-o", "s.html")
