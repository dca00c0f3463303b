"""The asset register of fitout-cli report, and the choice of what a report holds."""

import json
import re

import pytest

from harness.models import guid, model, pavilion, pset, root, single, toilet, write
from harness.reports import (
    Page,
    assert_no_leftovers,
    assert_within_margins,
    poppler,
    read_pages,
    read_unbroken,
)

ALL_FACTS = (
    "Tag=WC-01",
    "AssetIdentifier=A-7",
    "TagNumber=T-9",
    "SerialNumber=SN1",
    "InstallationDate=2026-03-31",
    "Pset_Warranty.WarrantyStartDate=2026-04-01",
)


@pytest.fixture
def html(cli, tmp_path):
    def run(path, *arguments):
        cli.succeed("report", path, "-o", "r.html", *arguments)
        return Page(tmp_path / "r.html")

    return run


def read_register(html, path, *arguments):
    rows = html(path, "--parts=register", "--without=overview", *arguments).rows
    return rows[rows.index(["Asset register"]) + 1 :]


def unit(number, name, tag="$"):
    return root(number, "IFCSANITARYTERMINAL", name, f"$,$,$,{tag},$")


def storey(number, name, elevation):
    return root(number, "IFCBUILDINGSTOREY", name, f"$,$,$,$,.ELEMENT.,{elevation}")


def room(number, name, floor, units):
    return [
        root(number, "IFCSPACE", name, "$,$,$,$,.ELEMENT.,.INTERNAL.,$"),
        root(number + 1, "IFCRELAGGREGATES", "", f"#{floor},(#{number})"),
        root(number + 2, "IFCRELCONTAINEDINSPATIALSTRUCTURE", "", f"({units}),#{number}"),
    ]


@pytest.mark.parametrize("version", ["IFC2X3", "IFC4", "IFC4X3_ADD2"])
def test_columns_are_those_that_something_fills(cli, tmp_path, html, version):
    path = write(tmp_path, pavilion(version=version))
    assert read_register(html, path)[0] == ["Name", "Product"]
    cli.edit(path, "WC", "Manufacturer=Acme", "ModelLabel=W1", "Pset_Warranty.WarrantyPeriod=P2Y")
    cli.edit(path, "WC left", *ALL_FACTS)
    head, washroom, left, rest, right = read_register(html, path)
    assert dict(zip(head, left, strict=True)) == {
        "Tag": "WC-01",
        "Asset identifier\nTag number": "A-7\nT-9",
        "Name\nProduct": "WC left\nWC",
        "Manufacturer\nModel": "Acme\nW1",
        "Serial number": "SN1",
        "Installation date": "2026-03-31",
        "Warranty": "2 years\nfrom 2026-04-01",
    }
    assert washroom == ["Ground · Washroom 1 installed"]
    assert rest == ["Ground · Without a room 1 installed"]
    assert right == ["", "", "WC right\nWC", "Acme\nW1", "", "", "2 years"]
    if not version.startswith("IFC4X3"):
        cli.edit(path, "WC left", "Pset_Warranty.WarrantyEndDate=2028-03-31")
        assert read_register(html, path)[2][-1] == "2 years\n2026-04-01\u00a0–\n2028-03-31"
    for parts in ("register,sheets", "sheets"):
        assert sum("SN1" in row for row in html(path, "--parts", parts).rows) == 1


def test_the_summary_has_the_handover_figure(cli, path, html):
    cli.edit(path, "WC", "Manufacturer=Acme", "ModelLabel=W1")
    cli.edit(path, "WC left", "SerialNumber=SN1")
    page = html(path)
    checked = json.loads(cli.run("check", path, "--json").stdout)
    assert page.figure("Handover") == f"{checked['handover']['percent']}%" != "0%"
    # Of the toilets' twelve facts: two manufacturers, two models, a serial number and a room.
    assert ["WC", "2", "50%"] in [row[:3] for row in page.rows]


def test_rooms_come_by_storey_and_terminals_by_tag(tmp_path, html):
    records = [
        storey(20, "Attic", "6000."),
        storey(21, "Cellar", "-3000."),
        *(unit(30 + i, f"U{i}", f"'T{tag}'") for i, tag in enumerate([1, 2, 10, 9, 5, 6, 7])),
        *room(50, "R10", 20, "#30"),
        *room(53, "R9", 20, "#31"),
        *room(56, "WC", 21, "#32,#33"),
        *room(59, "WC", 21, "#34"),
        root(70, "IFCRELCONTAINEDINSPATIALSTRUCTURE", "", "(#35),#21"),
    ]
    rows = read_register(html, write(tmp_path, model(*records)))[1:]
    assert [re.sub(r" \d installed", ":", row[0]) for row in rows] == [
        *("Cellar · WC:", "T9", "T10", "Cellar · WC:", "T5", "Attic · R9:", "T2"),
        *("Attic · R10:", "T1", "Cellar · Without a room:", "T6", "Without a room:", "T7"),
    ]


def test_a_revit_name_only_adds_its_family_to_the_product(tmp_path, html):
    records = [
        toilet(20, "9184"),
        unit(21, "Holder:9184:9184:4711", "'4711'"),
        root(22, "IFCRELDEFINESBYTYPE", "", "(#21),#20"),
    ]
    head, _, row = read_register(html, write(tmp_path, model(*records)))
    assert (head, row) == (["Tag", "Product"], ["4711", "Holder:9184"])


def test_fillers_are_empty_and_empty_fields_show_on_request(cli, tmp_path, html):
    records = [
        single(20, "SerialNumber", "IFCLABEL('SerialNumber')"),
        single(21, "Finish", "IFCLABEL('n/a')"),
        single(22, "NominalLength", "IFCREAL(0.)"),
        single(23, "Offset", "IFCREAL(0.)"),
        pset(24, "COBie_Component", "#20"),
        pset(25, "COBie_Specification", "#21,#22,#23,#30"),
        single(30, "Gap", "IFCREAL(0.30000000000000004)"),
        toilet(26, "WC", "(#25)").replace("'WC',$", "'WC','n/a'"),
        unit(27, "One", "'n/a'"),
        root(28, "IFCRELDEFINESBYTYPE", "", "(#27),#26"),
        root(29, "IFCRELDEFINESBYPROPERTIES", "", "(#27),#24"),
    ]
    path = write(tmp_path, model(*records))
    plain, full = html(path).rows, html(path, "--empty-fields").rows
    assert ["One", "WC"] in plain and ["Offset", "0"] in plain and ["Gap", "0.3"] in plain
    for label in ("Finish", "NominalLength", "Spillover level", "Manufacturer"):
        assert [label, "—"] in full and [label, "—"] not in plain
    assert ["—", "—", "One\nWC", "—", "—", "—", "—"] in full
    cli.edit(path, "One", "SerialNumber=S1")
    changed = html(path).rows
    assert ["Only a filler", "S1"] in [row[1:] for row in changed]
    assert not [row for row in plain + full + changed if {"n/a", "SerialNumber"} & set(row[1:])]


def test_only_web_addresses_and_relative_paths_are_links(cli, path, tmp_path, html):
    links = {
        "HTTPS://example.org/a b?x=1&y='2'": "HTTPS://example.org/a%20b?x=1&y=%272%27",
        "manuals/wc #1.pdf": "manuals/wc%20%231.pdf",
    }
    others = ["javascript:alert(1)", "file:///tmp/a.pdf", "//host/a.pdf", "/a.pdf", r"C:\a.pdf"]
    records = [
        f"#{100 + i}=IFCDOCUMENTREFERENCE('{stored}',$,'Doc{i}',$,$);\n"
        + root(120 + i, "IFCRELASSOCIATESDOCUMENT", "", f"(#22),#{100 + i}")
        for i, text in enumerate([*links, *others])
        for stored in [text.replace("\\", "\\\\").replace("'", "''")]
    ]
    path = write(tmp_path, pavilion(*records))
    cli.edit(path, "WC", "Classification=Uniformat:D2010 | Fixtures")
    cli.edit(path, guid(30), "Classification=Own:X1")
    page = html(path)
    assert ["Uniformat", "D2010 Fixtures"] in page.rows and ["Own\nWC left", "X1"] in page.rows
    assert [row[1] for row in sorted(page.rows) if re.match(r"Doc\d", row[0])] == [*links, *others]
    found = {a["href"] for _, a in page.elements if a.get("href", "#")[0] != "#"}
    assert found == set(links.values())
    cli.succeed("report", path, "-o", "r.pdf")
    addresses = re.findall(r"Annotation +(\S+)", poppler("pdfinfo", "-url", tmp_path / "r.pdf"))
    assert addresses == list(links.values())[:1]


def test_chapters_are_chosen_by_name(cli, path, html):
    def list_chapters(*arguments):
        rows = html(path, *arguments).rows
        contents = rows[rows.index(["Contents"]) + 1 :]
        return [row[0] for row in contents[: [len(row) > 1 for row in contents].index(True)]]

    assert list_chapters()[:3] == ["Asset register", "Overview", "Data sheets"]
    assert list_chapters("--parts", "signatures") == ["Overview", "Signatures"]
    assert list_chapters("--without", "overview, sheets,changes,findings,verdicts") == [
        "Asset register",
        "Signatures",
    ]
    for option, name in [("--parts", "regster"), ("--without", "odd"), ("--without", "summary")]:
        message = cli.refuse("report", path, "-o", "r.pdf", option, name)
        assert f"“{name}”" in message and "register, overview, sheets" in message


def test_a_long_register_repeats_its_headings(cli, tmp_path):
    long_name = "Wall-hung rimless pan with a concealed cistern " * 3
    records = [storey(20, "Ground", "0."), toilet(21, long_name)]
    records += [unit(100 + i, f"Unit{i}", f"'T{i}'") for i in range(90)]
    records.append(
        root(22, "IFCRELDEFINESBYTYPE", "", f"({','.join(f'#{100 + i}' for i in range(90))}),#21")
    )
    for n in range(3):
        records += room(
            30 + 3 * n, f"R{n}", 20, ",".join(f"#{100 + 30 * n + i}" for i in range(30))
        )
    path, pdf = write(tmp_path, model(*records)), tmp_path / "r.pdf"
    cli.edit(path, "Unit0", "SerialNumber=" + "9" * 200)
    cli.succeed("report", path, "-o", pdf, "--parts=register", "--without=overview")
    pages = read_pages(pdf)
    assert 2 < len(pages) < 8
    for lines in pages[1:]:
        assert lines[1] == "Tag Name Product Serial number" and lines[2].startswith("Ground · R")
    rows = re.findall(r"T(\d+) Unit\1 ", " ".join(sum(pages, [])))
    assert rows == [str(i) for i in range(90)]
    assert "9" * 200 in read_unbroken(pdf)
    assert_within_margins(pdf)
    assert_no_leftovers(pdf)
