"""check --ids: its results, its exit status, and what it refuses."""

import json
import re

import pytest

from harness.cli import ROOT
from harness.requirements import write_slips

MODEL = ROOT / "data/example.ifc"
RULES = ROOT / "data/example.ids"
TEXT = RULES.read_text(encoding="utf-8")
TAG_PATTERN = "[A-Z]{1,3}-[0-9]{2}"
MANY_PATTERNS = '"/><xs:pattern value="'.join(map(str, range(10_001)))


def check(cli, rules, model=MODEL):
    done = cli.run("check", model, "--ids", rules, "--json")
    assert done.returncode == 1, done.stderr
    return json.loads(done.stdout)


def test_the_example_meets_some_requirements(cli):
    report = check(cli, RULES)
    failed = {s["identifier"]: s["failures"] for s in report["specifications"] if not s["passed"]}
    assert list(failed) == ["H1", "H2", "H4"]
    (toilet,) = failed["H2"]
    assert (toilet["name"], toilet["property"]) == ("WC 700 accessible", "PanMounting")
    findings = [f for f in report["findings"] if f["rule"].startswith("ids-")]
    assert len(findings) == sum(map(len, failed.values()))
    assert {"id", "set", "property", "rule", "severity", "message"} <= set(findings[0])

    text = cli.run("check", MODEL, "--ids", RULES).stdout
    assert "Not met  Toilets hang on the wall — 1 element of 2 fails." in text
    assert "Requirements met: 5 of 8" in text


def test_failures_are_in_the_order_of_their_records(cli, tmp_path):
    records = re.findall(r"#(\d+)=\w+\('(.{22})'", MODEL.read_text(encoding="utf-8"))
    numbers = {global_id: int(number) for number, global_id in records}
    rules = tmp_path / "no-tag-fits.ids"
    rules.write_text(TEXT.replace(TAG_PATTERN, "none"), "utf-8")
    report = check(cli, rules)
    most = max(report["specifications"], key=lambda s: s["failed"])
    listed = [numbers[failure["id"]] for failure in most["failures"]]
    found = [numbers[f["id"]] for f in report["findings"] if most["name"] in f["message"]]
    assert found != listed == sorted(found)


def test_only_the_specifications_decide_the_status(cli, tmp_path):
    model = tmp_path / "model.ifc"
    model.write_bytes(MODEL.read_bytes().replace(b"'BACKTOWALL'", b"'ON THE ROOF'", 1))
    cli.succeed(
        "set",
        model,
        "Basin 450 hand-rinse",
        "Pset_SanitaryTerminalTypeWashHandBasin.Mounting=Pedestal",
        "--in-place",
    )
    assert cli.run("check", model).returncode == 1
    start = TEXT.index('<specification identifier="H1"')
    rules = tmp_path / "met.ids"
    rules.write_text(TEXT[:start] + TEXT[TEXT.index('<specification identifier="H5"') :], "utf-8")
    assert "Requirements met: 4 of 4" in cli.succeed("check", model, "--ids", rules).stdout


def test_other_elements_and_missing_ones_are_findings(cli, tmp_path):
    rules = tmp_path / "rooms.ids"
    text = TEXT.replace(">LongName<", ">Description<").replace(">CISTERN<", ">SHOWER<")
    rules.write_text(text, "utf-8")
    found = [finding["rule"] for finding in check(cli, rules)["findings"]]
    assert (found.count("ids-attribute"), found.count("ids-no-element")) == (16, 1)


@pytest.mark.parametrize(
    "data",
    [
        TEXT.encode("utf-16"),
        TEXT.encode("utf-8-sig"),
        ("\n" + TEXT).replace("\n", "\r\n").encode(),
        TEXT.replace("UTF-8", "windows-1252").encode("cp1252"),
        TEXT.replace("<simpleValue>", "<simpleValue>\n\t")
        .replace("</simpleV", "\n</simpleV")
        .encode(),
    ],
    ids=["utf-16", "mark", "windows", "code-page", "indented"],
)
def test_a_file_means_the_same_however_it_is_saved(cli, tmp_path, data):
    (tmp_path / "saved.ids").write_bytes(data)
    assert check(cli, tmp_path / "saved.ids") == check(cli, RULES)


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: "", "not an IDS file"),
        (lambda: "<Markup/>", "not an IDS file"),
        (MODEL.read_text, "not an IDS file"),
        (lambda: "<!DOCTYPE html><html>Sign in<br></html>", "not an IDS file"),
        (lambda: "\n<ids>\n\x1b[32m</ids>", "control character on line 3"),
        (lambda: TEXT[:900], "damaged or cut short"),
        (lambda: '<!DOCTYPE ids [<!ENTITY x SYSTEM "x.txt">]><ids>&x;</ids>', "DOCTYPE"),
        (lambda: "<ids>" + "<a>" * 100_000, "damaged or cut short"),
        (lambda: TEXT + " " * 2**24, "limit of 16 MiB"),
        (lambda: TEXT.replace(TAG_PATTERN, "a" * 5000), "limit of 4096 characters"),
        (lambda: TEXT.replace(TAG_PATTERN, MANY_PATTERNS), "limit of 10000 different patterns"),
        (lambda: TEXT.replace(TAG_PATTERN, "(" * 2000 + ")" * 2000), "nests too much"),
    ],
)
def test_what_is_no_ids_is_refused(cli, tmp_path, make, cause):
    (tmp_path / "bad.ids").write_text(make(), "utf-8")
    message = cli.refuse("check", MODEL, "--ids", tmp_path / "bad.ids")
    assert "bad.ids" in message
    assert cause in message


def test_a_pattern_that_would_never_end_is_refused(cli, tmp_path):
    model = tmp_path / "long-tags.ifc"
    model.write_bytes(MODEL.read_bytes().replace(b"'SD-0", b"'" + b"a" * 80))
    (tmp_path / "slow.ids").write_text(TEXT.replace(TAG_PATTERN, "(a|aa|.a)*[bc]{1,9999}"), "utf-8")
    assert "takes too long" in cli.refuse("check", model, "--ids", tmp_path / "slow.ids")
    done = cli.run("check", model, "--ids", tmp_path / "slow.ids", "--json")
    assert "takes too long" in done.stderr
    assert done.stdout == ""


@pytest.mark.parametrize("odd", ["\\X\\0B", "\\X2\\FFFF\\X0\\", "\\X2\\D800\\X0\\"])
def test_a_value_with_an_odd_character_only_fails_its_element(cli, tmp_path, odd):
    model = tmp_path / "odd.ifc"
    model.write_bytes(MODEL.read_bytes().replace(b"'WC-01'", f"'{odd}WC-01'".encode()))
    failed = [
        sum(s["failed"] for s in check(cli, RULES, path)["specifications"])
        for path in (MODEL, model)
    ]
    assert failed[1] == failed[0] + 1


def test_hints_show_wherever_specifications_are_listed(cli, tmp_path):
    rules = write_slips(tmp_path)
    report = cli.json("check", MODEL, "--ids", rules)
    hints = [hint for s in report["specifications"] for hint in s["hints"]]
    assert [hint["rule"] for hint in hints] == [
        "ids-applies-to-nothing",
        "ids-pattern-anchor",
        "ids-boolean-spelling",
    ]
    findings = [f for f in report["findings"] if f["rule"].startswith("ids-")]
    assert [(f["rule"], f["severity"]) for f in findings] == [(h["rule"], "hint") for h in hints]

    text = cli.succeed("check", MODEL, "--ids", rules).stdout
    assert "Requirements met: 1 of 1 (1 applies to nothing)" in text
    cli.succeed("report", MODEL, "--ids", rules, "-o", "r.html")
    for shown in (text, (cli.folder / "r.html").read_text("utf-8")):
        assert all(f"Hint: {hint['message']}" in shown for hint in hints)
