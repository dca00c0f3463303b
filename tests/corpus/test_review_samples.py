"""Reviews against buildingSMART's schemas and samples, and against bcf-client."""

import subprocess
from pathlib import Path

import pytest
from bcf.bcfxml import load

from harness.cli import ROOT, Cli
from harness.corpus import SHARED
from harness.exports import renew, washroom
from harness.models import read_zip, write, write_zip
from harness.odd_text import ODD, make_odd_model

MODEL = ROOT / "data/example.ifc"
SAMPLES = sorted((SHARED / "bcf/samples").glob("*.bcf"))
SCHEMAS = {"markup.bcf": "markup", ".bcfv": "visinfo", "bcf.version": "version", ".bcfp": "project"}
SCHEMAS_3_0 = {**SCHEMAS, "extensions.xml": "extensions", "documents.xml": "documents"}


def check_valid(path: Path, version: str) -> None:
    members = read_zip(path)
    for name, contents in members.items():
        assert "/" not in name[:-1] or name[: name.rindex("/", 0, -1) + 1] in members
        for ending, schema in (SCHEMAS_3_0 if version == "3.0" else SCHEMAS).items():
            if name.endswith(ending):
                command = [
                    "xmllint",
                    "--noout",
                    "--nonet",
                    "--schema",
                    f"{SHARED}/bcf/{version}/{schema}.xsd",
                    "-",
                ]
                done = subprocess.run(command, input=contents, capture_output=True)
                assert done.returncode == 0, (name, done.stderr.decode())


def read_comments(path: Path) -> set[tuple[str, str]]:
    with load(path) as file:
        return {(c.guid, c.comment or "") for t in file.topics.values() for c in t.comments}


@pytest.mark.parametrize("sample", SAMPLES, ids=lambda path: path.stem)
def test_a_sample_survives_comments_and_conversion(cli: Cli, sample: Path) -> None:
    review = cli.folder / "r.bcf"
    cli.succeed("review", MODEL, sample, "WC-01", "--verdict=approved", "--save-as", review)
    members = read_zip(review)
    kept = {
        n: c for n, c in read_zip(sample).items() if not n.endswith("/") and "extensions" not in n
    }
    assert kept.items() <= members.items()
    comments = read_comments(review)
    for version in ("3.0", "2.1", "3.0"):
        cli.succeed("review", MODEL, review, "--bcf-version", version, "--merge", sample)
        check_valid(review, version)
        assert read_comments(review) == comments
        attached = {c for n, c in kept.items() if not n.endswith(tuple(SCHEMAS_3_0))}
        assert attached <= set(read_zip(review).values())


@pytest.mark.parametrize("version", ["2.1", "3.0"])
def test_a_review_goes_through_bcf_client_and_back(cli: Cli, version: str) -> None:
    ours, theirs = cli.folder / "a.bcf", cli.folder / "b.bcf"
    call = ("WC-01", "--comment=高い", "--verdict=approved", "--bcf-version", version)
    (terminal,) = cli.json("review", MODEL, ours, *call)["terminals"]
    check_valid(ours, version)
    with load(ours) as file:
        (topic,) = file.topics.values()
        (viewpoint,) = topic.viewpoints.values()
        assert viewpoint.get_selected_guids() == [terminal["id"]]
        assert topic.topic.topic_status == "Closed"
        first = topic.comments[0]
        guid = "0a1b2c3d-0000-4000-8000-000000000001"
        topic.comments = [
            *topic.comments,
            type(first)(guid=guid, date=first.date, author="B", comment="Oui"),
        ]
        file.save(theirs)
    (merged,) = cli.json("review", MODEL, ours, "--merge", theirs)["terminals"]
    assert merged["state"] == "approved"
    assert sorted(c["text"] for c in merged["comments"]) == ["Oui", "高い"]


@pytest.mark.parametrize("sample", SAMPLES, ids=lambda path: path.stem)
def test_a_sample_is_valid_in_the_other_version_and_back(cli: Cli, sample: Path) -> None:
    source = sample
    for version in ("3.0", "2.1") if sample.name.startswith("2.1") else ("2.1", "3.0"):
        converted = cli.folder / f"{version}.bcf"
        cli.succeed("review", MODEL, source, "--bcf-version", version, "--save-as", converted)
        check_valid(converted, version)
        assert read_comments(converted) == read_comments(sample)
        members = read_zip(converted)
        for name in members if version == "2.1" else ():
            folder = name.partition("/")[0]
            assert not name.endswith(".bcfv") or f"{folder}/viewpoint.bcfv" in members
            if name.endswith("markup.bcf") and b".png</Snapshot>" in members[name]:
                assert b"<Snapshot>snapshot.png<" in members[name]
                assert f"{folder}/snapshot.png" in members
        source = converted


@pytest.mark.parametrize("stated", ["2.1", "3.0"])
@pytest.mark.parametrize("version", ["2.1", "3.0"])
def test_comments_of_2_0_become_valid(cli: Cli, stated: str, version: str) -> None:
    review = cli.folder / "r.bcf"
    cli.succeed("review", MODEL, review, "WC-01", "--comment=Loose", "--bcf-version", stated)
    comments = read_comments(review)
    old = b"<VerbalStatus>Open</VerbalStatus><Status>Error</Status><Topic/><Author>"
    write_zip(review, {n: c.replace(b"<Author>", old) for n, c in read_zip(review).items()})
    cli.succeed("review", MODEL, review, "--bcf-version", version, "--save-as", "s.bcf")
    check_valid(cli.folder / "s.bcf", version)
    assert read_comments(cli.folder / "s.bcf") == comments


@pytest.mark.parametrize("version", ["2.1", "3.0"])
def test_odd_characters_leave_the_files_valid(cli: Cli, version: str) -> None:
    path = write(cli.folder, make_odd_model(), f"{ODD}.ifc")
    every = ",".join(terminal["id"] for terminal in cli.json("list", path)["terminals"])
    options = ("--author", ODD, "--bcf-version", version)
    cli.succeed("review", path, "r.bcf", every, "--comment", ODD, *options)
    cli.succeed("report", path, "-o", "f.bcf", *options)
    for name in ("r.bcf", "f.bcf"):
        check_valid(cli.folder / name, version)


@pytest.mark.parametrize("version", ["2.1", "3.0"])
def test_a_topic_that_has_followed_its_terminal_is_valid(cli: Cli, version: str) -> None:
    path = cli.folder / "a.bcf"
    may = write(cli.folder, washroom(), "may.ifc")
    cli.succeed("review", may, path, "WC-1", "--comment=Too high", "--bcf-version", version)
    june = write(cli.folder, renew(washroom()), "june.ifc")
    (terminal,) = cli.json("review", june, path, "--match")["terminals"]
    check_valid(path, version)
    with load(path) as file:
        (topic,) = file.topics.values()
        _, later = topic.viewpoints.values()
        assert later.get_selected_guids() == [terminal["id"]]
