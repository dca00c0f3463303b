"""fitout-cli report."""

import hashlib
import re
import resource
import shutil

import pytest

from harness.cli import ROOT
from harness.models import (
    LEVEL,
    MAKER,
    PAN,
    guid,
    model,
    pavilion,
    pset,
    read_zip,
    root,
    single,
    toilet,
    write,
)
from harness.reports import (
    Page,
    assert_no_leftovers,
    assert_within_margins,
    poppler,
    read_pages,
    read_unbroken,
)

CHAPTERS = ["Data sheets", "Changes", "Findings", "Verdicts and comments", "Signatures"]
FAULT = (
    single(100, "PanMounting", "IFCLABEL('Levitating')"),
    pset(101, PAN, "#100"),
    toilet(102, "Odd", "(#101)"),
)


@pytest.fixture
def report(cli, tmp_path):
    def run(path, name, *arguments):
        done = cli.succeed("report", path, "-o", name, *arguments)
        assert (done.stdout, done.stderr) == ("", "")
        return tmp_path / name

    return run


def test_both_formats_say_what_a_type_is_and_where(cli, path, report):
    cli.edit(path, "WC left", f"{LEVEL}=420mm")
    page = Page(report(path, "r.html"))
    lines = [line for lines in read_pages(report(path, "r.pdf")) for line in lines]
    for row in (
        ["Spillover level", "410 mm"],
        ["Ground", "Washroom", "1"],
        ["Ground", "—", "1"],
        ["Spillover level Type: 410 mm"],
        ["WC left", "Ground · Washroom", "420 mm"],
        ["Spillover level", "Not set", "420 mm"],
        ["Loose", "Ground", "—", "1"],
    ):
        assert row in page.rows
        assert " ".join(row) in lines
    assert [page.figure(caption) for caption in ("Types", "Installed", "Changes")] == list("421")
    assert [heading for heading in page.headings if heading in CHAPTERS] == CHAPTERS
    assert f"SHA-256 {hashlib.sha256(path.read_bytes()).hexdigest()}" in lines


def test_a_pdf_can_be_navigated(path, report):
    pdf = report(path, "r.pdf", "--author", "Zoë")
    pages = read_pages(pdf)
    for number, lines in enumerate(pages, 1):
        assert re.search(rf" {number} ?/ ?{len(pages)}$", lines[-1])
        assert number == 1 or lines[0].startswith("Pavilion ")
    for title in [*CHAPTERS, "WC", "Vent"]:
        entry = next(line for line in pages[0] + pages[1] if re.match(rf"{title} \d", line))
        assert title in pages[int(entry.split()[-1]) - 1]
    outline = re.findall(r"<item page=.*>(.*)</item>", poppler("pdftohtml", "-xml", "-stdout", pdf))
    assert outline[:6] == ["Summary", "Asset register", "Overview", "Data sheets", "Tank", "WC"]
    facts = " ".join(poppler("pdfinfo", pdf).split())
    assert "Title: Sanitary and air terminals – Pavilion Author: Zoë" in facts
    assert "(A4)" in facts
    assert "(letter)" in poppler("pdfinfo", report(path, "r.pdf", "--paper", "Letter"))


def test_two_languages(path, report):
    pdf = report(path, "r.pdf", "--lang", "ja,de")
    assert any(line.startswith("水位 Überlaufhöhe 410 mm") for line in sum(read_pages(pdf), []))
    page = Page(report(path, "r.html", "--lang", "ja,de"))
    assert {("水位", "ja"), ("Überlaufhöhe", "de")} <= set(page.texts)
    assert ["水位 Überlaufhöhe", "410 mm"] in page.rows


def test_japanese_names_keep_their_shapes_in_any_language(tmp_path, report):
    path = write(tmp_path, model(toilet(20, r"\X2\76F49AA8\X0\ 1")))
    pdf = report(path, "r.pdf", "--lang", "de")
    assert "直骨1" in read_unbroken(pdf)
    assert set(re.findall(r"CJK(..)", poppler("pdffonts", pdf))) == {"jp"}
    assert ("直骨 1", "ja") in Page(report(path, "r.html", "--lang", "de")).texts


def test_text_from_the_model_stays_text(tmp_path, report):
    names = ["<script>alert(1)</script>", '" onload="x', "&amp; <b>office</b> %s %n", "(a) ] x=1"]
    records = [toilet(20 + i, name) for i, name in enumerate(names)]
    path = write(tmp_path, model(*records, toilet(30, r"a\X\1B\X2\202E\X0\b")), "<i>&.ifc")
    page = Page(report(path, "r.html"))
    lines = sum(read_pages(report(path, "r.pdf")), [])
    for name in names:
        assert name in page.headings
        assert name in lines
    assert "a\ufffd\ufffdb" in page.headings
    assert not {tag for tag, _ in page.elements} & {"script", "b", "i", "link"}
    used = {key for _, attributes in page.elements for key in attributes}
    assert "onload" not in used
    assert all(a["src"].startswith("data:image/") for _, a in page.elements if "src" in a)
    assert set(names) <= {a["alt"] for tag, a in page.elements if tag == "img"}
    anchors = {f"#{a['id']}" for _, a in page.elements if "id" in a}
    assert {a["href"] for _, a in page.elements if "href" in a} <= anchors
    assert not re.search(r"url\(|@import|https?:", (tmp_path / "r.html").read_text())


def test_long_text_wraps_and_a_tall_cell_runs_on(tmp_path, report):
    words = [f"word{i}x" for i in range(2500)]
    path = write(
        tmp_path,
        model(
            single(20, "Essay", f"IFCTEXT('{' '.join(words)}')"),
            single(21, "Verse", "IFCTEXT('" + r"q\X\0A" * 150 + "')"),
            pset(22, "Notes", "#20,#21"),
            toilet(23, "W" * 255, "(#22)"),
            toilet(24, r"z\X\0A" * 100),
        ),
    )
    pdf = report(path, "r.pdf", "--lang", "en,fr")
    pages = read_pages(pdf)
    assert_within_margins(pdf)
    assert "W" * 255 in read_unbroken(pdf)
    assert re.findall(r"word\d+x", " ".join(sum(pages, []))) == words
    assert sum(line.split()[-1] == "q" for line in sum(pages, [])) == 150
    continued = [lines for lines in pages if any("word" in line for line in lines)][1:]
    assert len(continued) > 2
    assert all(lines[1] == "Notes" for lines in continued)


def test_sheets_strand_no_heading(tmp_path, report):
    """Each type has one more value, so that the headings after them fall at every height."""
    records = [single(100 + i, f"P{i}", f"IFCLABEL('v{i}')") for i in range(40)]
    records.append(pset(200, "Tail", "#100,#101"))
    for n in range(20, 40):
        first = 1000 + 10 * n
        records += [
            pset(first, "Notes", ",".join(f"#{100 + i}" for i in range(n))),
            toilet(first + 1, f"Type{n}", f"(#{first},#200)"),
            root(first + 2, "IFCSANITARYTERMINAL", "One", "$,$,$,$,$"),
            root(first + 3, "IFCRELDEFINESBYTYPE", "", f"(#{first + 2}),#{first + 1}"),
        ]
    pdf = report(write(tmp_path, model(*records)), "r.pdf")
    pages = read_pages(pdf)
    headings = {"Where installed", "Storey Room Count", "Notes", "Tail"}
    assert not {lines[-2] for lines in pages} & (headings | set(CHAPTERS))
    assert read_unbroken(pdf).count("P19v19") == 20
    assert_no_leftovers(pdf)


def test_changes_against_another_version(cli, path, tmp_path, report):
    new = write(tmp_path, pavilion(root(100, "IFCAIRTERMINAL", "Extra", "$,$,$,$,$")), "new.ifc")
    cli.edit(new, "WC", f"{LEVEL}=16in")
    page = Page(report(new, "r.html", "--against", path, "--units", "us"))
    assert ["Compared with", "model.ifc"] in page.rows
    assert ["Spillover level", "16.1417 in", "16 in"] in page.rows
    assert ["Extra", "", guid(100)] in page.rows
    assert "Only in the new model" in page.headings
    assert "Only in the old model" in Page(report(path, "r.html", "--against", new)).headings


def test_findings_are_those_of_check_and_do_not_fail_it(cli, tmp_path, report):
    path = write(tmp_path, pavilion(*FAULT))
    findings = cli.run("check", path, "--json", "--hints").stdout
    page = Page(report(path, "r.html"))
    for severity, caption in {"error": "Errors", "hint": "Missing values"}.items():
        assert page.figure(caption) == str(findings.count(f'"{severity}"')) != "0"
    assert any(row[:2] == ["Error", "Pan mounting"] and "Levitating" in row[2] for row in page.rows)
    for version, arguments in {"2.1": [], "3.0": ["--bcf-version", "3.0"]}.items():
        members = read_zip(report(path, "r.bcf", *arguments))
        assert f'"{version}"'.encode() in members["bcf.version"]
        assert sum(name.endswith("markup.bcf") for name in members) == 1


def test_requirements(report):
    page = Page(report(ROOT / "data/example.ifc", "r.html", "--ids", ROOT / "data/example.ids"))
    results = [row[1] for row in page.rows if row[1:2] in (["Met"], ["Not met"])]
    assert set(results) == {"Met", "Not met"}
    assert page.figure("Specifications met") == f"{results.count('Met')} / {len(results)}"
    assert ["Manufacturer", "Required, but not set"] in page.rows


def test_verdicts_with_a_lapsed_approval(cli, path, report):
    def review(name, author, *arguments):
        cli.succeed("review", path, "v.bcf", name, "--author", author, *arguments)

    review("WC", "Aiko", "--verdict", "approved")
    review("Tank", "Aiko", "--verdict", "approved")
    review("Vent", "Luc", "--verdict", "needs-changes", "--comment", "Trop <b>bruyant</b>")
    cli.edit(path, "WC", f"{MAKER}.ModelLabel=Other")
    page = Page(report(path, "r.html", "--review", "v.bcf"))
    said = [
        [row[0].split("\n")[0], *row[1:]] for row in page.rows if re.search(r"\n\d{4}-", row[0])
    ]
    assert ["Aiko", "Approved", ""] in said
    assert ["Aiko", "Approval lapsed", ""] in said
    assert ["Luc", "Needs changes", ""] in said
    assert ["Luc", "Comment", "Trop <b>bruyant</b>"] in said
    assert (page.figure("Approved"), page.figure("Approval lapsed")) == ("1 / 7", "1")


def test_parts_can_be_left_out_and_a_model_may_be_empty(path, tmp_path, report):
    page = Page(report(path, "r.html", "--parts", "findings,signatures"))
    assert [heading for heading in page.headings if heading in CHAPTERS] == CHAPTERS[2::2]
    assert len(read_pages(report(path, "r.pdf", "--parts", "summary"))) == 1
    lines = sum(read_pages(report(write(tmp_path, model()), "r.pdf")), [])
    assert "The model has no sanitary or air terminals." in lines


def test_refusals_name_the_cause_and_write_nothing(cli, path, tmp_path):
    report = ["report", path, "-o"]
    (tmp_path / "link.pdf").symlink_to(path)
    shutil.copy(path, tmp_path / "in.bcf")
    assert ".pdf, .html or .bcf" in cli.refuse(*report, "r.docx")
    assert "made from that file" in cli.refuse(*report, "link.pdf")
    for option in ("--against", "--review", "--ids"):
        assert "made from that file" in cli.refuse(*report, "./in.bcf", option, "in.bcf")
        assert "“gone”" in cli.refuse(*report, "r.pdf", option, "gone")
    for option in ("--paper", "--parts", "--bcf-version"):
        assert "“odd”" in cli.refuse(*report, "r.pdf", option, "odd")
    assert "does not exist" in cli.refuse(*report, "nowhere/r.pdf")
    for name in ("old.pdf", "old.html"):
        (tmp_path / name).write_text("old")
        limits = {resource.RLIMIT_FSIZE: 4096}
        assert "Cannot save" in cli.refuse(*report, name, limits=limits)
