"""The benchmark's models, arithmetic and bookkeeping. Nothing here is timed."""

import json
import re
import sys
from collections import Counter
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
sys.path.insert(0, str(ROOT / "build-aux"))

from benchmarks import (  # noqa: E402
    diffusers,
    growth,
    hospital,
    jobs,
    merging,
    models,
    opening,
    report,
    running,
    same_table,
)
from benchmarks.repeat import repeat_model  # noqa: E402
from benchmarks.running import BenchmarkError, Timing  # noqa: E402

SOURCE = b"""ISO-10303-21;
HEADER;
ENDSEC;
DATA;
#1=IFCPROJECT('0000000000000000000001',$);
#2=IFCSITE('0000000000000000000002','It''s #3; 100%',/* #3's */#3);
#3=IFCPROPERTYSINGLEVALUE('0000000000000000000003',$);
/* between */
#5=IFCRELAGGREGATES('0000000000000000000005',#1,(#2));
ENDSEC;
END-ISO-10303-21;
"""
GLOBAL_ID = rb"\('([0-3][\w$]{21})',"


def test_a_copy_renumbers_references_but_not_text_and_shares_the_project():
    first, copy, end = repeat_model(SOURCE, 2)
    assert first + end == SOURCE
    assert b"'0000000000000000000003'" in copy
    assert re.sub(GLOBAL_ID, b"(G,", copy).splitlines() == [
        b"#7=IFCSITE(G,'It''s #3; 100%',/* #3's */#8);",
        b"#8=IFCPROPERTYSINGLEVALUE(G,$);",
        b"#10=IFCRELAGGREGATES(G,#1,(#7));",
    ]


def test_copies_have_fresh_global_ids_and_are_the_same_each_time():
    text = b"".join(repeat_model(SOURCE, 20))
    assert len(set(re.findall(rb"(?:SITE|AGGREGATES)" + GLOBAL_ID, text))) == 40
    assert text == b"".join(repeat_model(SOURCE, 20))


def test_the_hospital_has_its_terminals_and_no_loose_ends():
    text = b"".join(hospital.write_hospital(250))
    entities = Counter(re.findall(rb"=(\w+)\(", text))
    assert entities[b"IFCAIRTERMINAL"] + entities[b"IFCSANITARYTERMINAL"] == 250
    assert entities[b"IFCAIRTERMINALTYPE"] + entities[b"IFCSANITARYTERMINALTYPE"] == 10
    assert len(re.findall(rb"TERMINALTYPE\(.*" + hospital.SEARCH_WORD.encode(), text)) == 2
    assert set(re.findall(rb"#(\d+)", text)) == set(re.findall(rb"#(\d+)=", text))
    assert set(Counter(re.findall(GLOBAL_ID, text)).values()) == {1}


def test_a_model_is_made_again_only_for_another_generator(tmp_path, monkeypatch):
    contents = iter([b"first", b"second"])
    monkeypatch.setitem(models.RECIPES, "tiny", lambda _: [next(contents)])
    for _ in range(2):
        assert models.make_model("tiny", tmp_path, tmp_path).read_bytes() == b"first"
    monkeypatch.setattr(models, "generator_digest", lambda: "another")
    assert models.make_model("tiny", tmp_path, tmp_path).read_bytes() == b"second"


def test_a_missing_corpus_is_named(tmp_path):
    with pytest.raises(BenchmarkError, match="--corpus"):
        models.make_model("dormitory", tmp_path, tmp_path)
    assert not (tmp_path / "dormitory.ifc").exists()


def test_speed_targets_compare_medians_the_right_way_round():
    timings = {
        opening.FITOUT: Timing([1, 2, 90]),
        "web-ifc": Timing([50]),
        "IfcOpenShell": Timing([29]),
        "ifcfast": Timing([5], failure="ran out of memory"),
    }
    targets = opening.speed_targets(opening.HEADLINE_MODEL, timings)
    assert [(target.ratio, target.verdict) for target in targets] == [
        (25, "met"),
        (14.5, "missed"),
        (None, "not measured"),
    ]


def test_on_other_models_only_ifcfast_is_a_target():
    timings = {opening.FITOUT: Timing([2]), "web-ifc": Timing([3]), "ifcfast": Timing([1])}
    (target,) = opening.speed_targets("dormitory", timings)
    assert (target.ratio, target.verdict) == (0.5, "missed")


@pytest.mark.parametrize(("peak", "verdict"), [(164_900_000, "met"), (165_100_000, "missed")])
def test_memory_may_be_the_file_and_a_third_and_30_mb(peak, verdict):
    assert opening.memory_target("model", 100_000_000, peak).verdict == verdict


@pytest.mark.parametrize("output", [b"A\tx\n", b"A\tx\nC\ty\n", b"A\tx\nB\ty\nB\ty\n"])
def test_a_peer_with_other_terminals_fails_the_benchmark(output):
    errors = []
    agreement = opening.Agreement("model", errors)
    agreement.learn(json.dumps({"terminals": [{"id": "A"}, {"id": "B"}]}).encode())
    assert agreement.check("peer", b"B\ty\nA\tx\n") is None
    assert agreement.check("peer", output) == "found other terminals"
    assert [error.split(":")[0] for error in errors] == ["peer and Fitout disagree on model"]


@pytest.mark.parametrize(
    ("status", "errors", "expected"),
    [
        (-6, "FATAL ERROR: JavaScript heap out of memory", "ran out of memory"),
        (-11, "", "ended by SIGSEGV"),
        (1, "at line 3\nRangeError: too long\nNode.js v20", "failed: RangeError: too long"),
        (3, "", "failed: status 3"),
    ],
)
def test_a_failure_is_named(status, errors, expected):
    assert running.describe_failure(status, errors) == expected


def test_every_tenth_row_of_a_table_is_edited(tmp_path):
    (tmp_path / "in").write_text("\ufeffGlobalId,Description\n" + "id,old\n" * 30, "utf-8")
    growth.edit_table(tmp_path / "in", tmp_path / "out")
    text = (tmp_path / "out").read_text("utf-8")
    assert (text.count("id,Edited"), text.count("id,old")) == (3, 27)


def test_writing_replaces_only_the_figures():
    page = (ROOT / "docs/performance.md").read_text("utf-8")
    written = report.replace_figures(report.replace_figures(page, "stale\n"), "fresh\n")
    before, after = page.split(report.BEGIN)[0], page.split(report.END)[1]
    assert written == f"{before}{report.BEGIN}\n\nfresh\n\n{report.END}{after}"
    with pytest.raises(BenchmarkError):
        report.replace_figures("No block", "fresh\n")


def test_each_diffuser_has_two_sets_and_its_type_none():
    entities = Counter(re.findall(rb"=(\w+)\(", b"".join(diffusers.write_diffusers(40))))
    assert entities[b"IFCAIRTERMINAL"] == 40
    assert entities[b"IFCPROPERTYSET"] == entities[b"IFCRELDEFINESBYPROPERTIES"] == 80


OURS = (
    "\ufeffGlobalId,Name,Role [fitout:role],Flow (m3/h) [Air.Flow],Shape [Air.Shape],"
    "Life [ServiceLife]\nA,'01,Installed,90..360,Lay-in,15 years\n"
)
THEIRS = (
    "GlobalId,Name,Air.Flow,Air.Shape,Pset_ServiceLife.ServiceLifeDuration\n"
    "A,01,0.025..0.1,LAYIN,P15Y\n"
)


@pytest.mark.parametrize(
    ("old", "new", "difference"),
    [
        ("", "", None),
        ("A,01", "B,01", "only one has the terminal A"),
        ("A,01", "A,02", "Name of A is “02” against “01”"),
        ("0.1,", "0.1001,", "Air.Flow of A is “0.025..0.1001” against “90..360”"),
        ("0.025..0.1", "90..360", "Air.Flow of A is “90..360” against “90..360”"),
        ("LAYIN", "SURFACE", "Air.Shape of A is “SURFACE” against “Lay-in”"),
        ("LAYIN", "", "it lacks Air.Shape of A"),
        ("Air.Shape", "Air.Form", "Air.Form of A is “LAYIN” against “”"),
    ],
)
def test_a_peers_table_must_have_the_same_values(tmp_path, old, new, difference):
    (tmp_path / "ours").write_text(OURS, "utf-8")
    (tmp_path / "theirs").write_text(THEIRS.replace(old, new), "utf-8")
    assert same_table.find_difference(tmp_path / "theirs", tmp_path / "ours") == difference


@pytest.mark.parametrize(
    "other", [{"passed": True}, {"applicable": 3}, {"failed": 2}, {"failures": [{"id": "B"}]}]
)
def test_a_peer_must_fail_the_same_elements(other):
    def verdicts(**changes):
        result = {"passed": False, "applicable": 2, "failed": 1, "failures": [{"id": "A"}]}
        return json.dumps({"specifications": [{"name": "Tags", **result, **changes}]}).encode()

    assert jobs.find_other_verdict(verdicts(), verdicts()) is None
    assert jobs.find_other_verdict(verdicts(**other), verdicts()) == "they judge “Tags” differently"


@pytest.mark.parametrize(
    ("count", "total", "agrees"), [(2, 0.3, True), (3, 0.3, False), (2, 1, False)]
)
def test_a_query_must_sum_the_peers_flows(tmp_path, count, total, agrees):
    (tmp_path / "table").write_text(f"GlobalId,{jobs.AIR_FLOW}\nA,0.1\nB,0.2\nC,0.01\nD,n. s.\n")
    answer = json.dumps({"groups": [{"count": count, "sums": {jobs.AIR_FLOW: total}}]}).encode()
    assert (jobs.find_other_answer(tmp_path / "table", answer) is None) == agrees


def test_a_part_replaces_only_its_own_rows():
    def figures(hardware, software, *names):
        targets = [report.compare(name, Timing([time]), Timing([1]), 9) for name, time in names]
        facts = {"Hardware": hardware, "Software": software}
        return report.format_results(facts, report.Results(targets))

    old = figures("PC", "cli 1, peer 1", ("A", 1), ("B (median of 3)", 2), ("C", 3))
    page = f"{report.BEGIN}\n\n{old}\n{report.END}"
    new = [("B (median of 7)", 4), ("New", 5)]
    assert merging.merge_figures(page, figures("PC", "cli 2", *new)) == figures(
        "PC", "cli 2, peer 1", ("A", 1), *new, ("C", 3)
    )
    with pytest.raises(BenchmarkError, match="another machine"):
        merging.merge_figures(page, figures("Laptop", "cli 2", *new))
