"""fitout-cli export and import."""

import csv
import io
import re
import zipfile

import pytest

from harness import models
from harness.cli import ROOT
from harness.models import AIR, CISTERN, LEVEL, MAKER, PAN, guid
from harness.values import near
from harness.workbooks import inline, list_parts

WC, TANK, VENT, UNKNOWN, LEFT, RIGHT = (guid(n) for n in (22, 23, 24, 25, 30, 31))
MODEL = f"{MAKER}.ModelLabel"
START = "Pset_Warranty.WarrantyStartDate"
FIXTURES = ROOT / "tests/fixtures"
TEXTS = ["007", "=1+1", "-5", "1-2", "TRUE", "'007", "1E5", "a;=b", "_x0041_", "<r>x</r>", "a\nb"]


class Table:
    """An exported CSV file, to edit as a script would."""

    def __init__(self, cli, model, *options):
        self.path = model.with_suffix(".csv")
        cli.succeed("export", model, "-o", self.path, *options)
        text = self.path.read_bytes().decode("utf-8-sig")
        self.delimiter = text[len("GlobalId")]
        self.rows = list(csv.reader(io.StringIO(text, newline=""), delimiter=self.delimiter))

    def locate(self, terminal, key):
        (column,) = (i for i, h in enumerate(self.rows[0]) if h == key or h.endswith(f"[{key}]"))
        (row,) = (row for row in self.rows if row[0].lstrip("'") == terminal)
        return row, column

    def __getitem__(self, address):
        row, column = self.locate(*address)
        return row[column]

    def __setitem__(self, address, text):
        row, column = self.locate(*address)
        row[column] = text

    def save(self, encoding="utf-8", delimiter=None):
        with self.path.open("w", encoding=encoding, errors="replace", newline="") as file:
            csv.writer(file, delimiter=delimiter or self.delimiter).writerows(self.rows)
        return self.path


def by_hand(path, *lines):
    return models.write(path.parent, "\n".join(lines), "hand.csv")


def take(cli, path, table):
    return cli.succeed("import", path, table, "--in-place")


def refuse(cli, path, table):
    before = path.read_bytes()
    done = cli.run("import", path, table, "--in-place")
    assert (done.returncode, path.read_bytes()) == (2, before), done.stderr
    return done.stderr


def workbook(path, rows, properties=""):
    return models.write_zip(path.parent / "hand.xlsx", list_parts(rows, properties))


@pytest.mark.parametrize("suffix", ["csv", "xlsx"])
@pytest.mark.parametrize(
    ("source", "language", "units"),
    [
        ("data/example.ifc", "ja", "us"),
        ("tests/fixtures/irregular.ifc", "fr", "metric-litres"),
        ("tests/fixtures/us-units.ifc", "de", "metric"),
    ],
)
def test_a_round_trip_gives_the_same_bytes(cli, tmp_path, source, language, units, suffix):
    cli.succeed("export", ROOT / source, "-o", f"t.{suffix}", "--lang", language, "--units", units)
    done = cli.succeed("import", ROOT / source, f"t.{suffix}", "-o", "out.ifc")
    assert (done.stdout, done.stderr) == ("Nothing has changed.\n", "")
    assert (tmp_path / "out.ifc").read_bytes() == (ROOT / source).read_bytes()


@pytest.mark.parametrize("name", ["table-v1.csv", "table-v1.xlsx"])
def test_tables_of_the_first_format_still_import(cli, path, name):
    cli.edit(path, "WC", f"{LEVEL}=420mm")
    take(cli, path, FIXTURES / name)
    assert cli.value(path, "Tank", f"{CISTERN}.CisternCapacity") == near(0.0065)
    assert cli.value(path, "WC left", LEVEL) == near(0.42)


def test_csv_follows_the_language(cli, path):
    cli.edit(path, "WC", f"{LEVEL}=410.5mm")
    english, german = Table(cli, path), Table(cli, path, "--lang", "de")
    assert german.path.read_bytes().startswith(b"\xef\xbb\xbfGlobalId;")
    assert (english.delimiter, english[LEFT, LEVEL], german[LEFT, LEVEL]) == (",", "410.5", "410,5")
    assert f"Spillover level (mm) [{LEVEL}]" in english.rows[0]
    assert english[LEFT, "fitout:room"] == "Washroom"


def test_a_workbook_has_sheets_frozen_headings_lists_and_real_values(cli, path, tmp_path):
    cli.edit(path, "WC", f"{START}=2026-03-31")
    cli.succeed("export", path, "-o", "t.xlsx")
    parts = {name: text.decode() for name, text in models.read_zip(tmp_path / "t.xlsx").items()}
    names = re.findall('<sheet name="([^"]*)"', parts["xl/workbook.xml"])
    sheet = parts[f"xl/worksheets/sheet{names.index('Toilets') + 1}.xml"]
    assert len(names) == 6
    assert 'state="frozen"' in sheet and 'type="list"' in sheet
    assert "<v>410</v>" in sheet and "<v>46112</v>" in sheet


def test_edited_cells_set_override_and_clear(cli, path):
    cli.edit(path, "Tank", f"{MODEL}=Old")
    table = Table(cli, path, "--lang", "fr", "--units", "us")
    table[LEFT, LEVEL] = "15,5"
    table[TANK, MODEL] = ""
    table[VENT, f"{AIR}.AirFlowrateRange"] = "100..200"
    table[VENT, f"{AIR}.HasIntegralControl"] = "oui"
    table[WC, f"{PAN}.PanMounting"] = "壁掛け型"
    shown = take(cli, path, table.save()).stdout
    assert "410 mm → 393.7 mm" in shown and len(shown.splitlines()) == 5
    assert cli.value(path, "WC left", LEVEL) == near(0.3937)
    assert cli.fields(path, "WC right")[LEVEL]["origin"] == "type"
    assert cli.value(path, "Tank", MODEL) is None
    assert cli.value(path, "Vent", f"{AIR}.AirFlowrateRange")["upper"] == near(200 * 0.3048**3 / 60)
    assert cli.value(path, "WC", f"{PAN}.PanMounting") == ["WALLHUNG"]


def test_a_column_filled_down_makes_no_overrides_in_any_order(cli, path):
    table = Table(cli, path)
    for terminal in (WC, LEFT):
        table[terminal, LEVEL] = "450"
    table.rows = [row[::-1] for row in [["Title"], [], table.rows[0], *table.rows[:0:-1], []]]
    take(cli, path, table.save())
    for name in ("WC left", "WC right"):
        field = cli.fields(path, name)[LEVEL]
        assert (field["value"], field["origin"]) == (near(0.45), "type")


def test_only_what_both_sides_changed_is_a_conflict(cli, path):
    table = Table(cli, path)
    cli.edit(path, "WC", f"{LEVEL}=420mm", f"{MODEL}=Later")
    table[WC, "Description"] = "New"
    take(cli, path, table.save())
    assert (cli.value(path, "WC", LEVEL), cli.value(path, "WC", MODEL)) == (near(0.42), "Later")
    table[WC, LEVEL] = "420"
    assert take(cli, path, table.save()).stdout == "Nothing has changed.\n"
    table[WC, LEVEL] = "430"
    assert re.search(r"[A-Z]2 · WC.*Conflict.*420 mm.*430 mm", refuse(cli, path, table.save()))


def test_respelt_cells_change_nothing(cli, path):
    cli.edit(path, "WC", f"{START}=2026-03-04", f"{LEVEL}=1234mm")
    cli.edit(path, "Vent", f"{AIR}.HasIntegralControl=true", f"{AIR}.ThrowLength=0.1234567891234mm")
    cli.edit(path, "Tank", f"{MODEL}=便器 A")
    table = Table(cli, path)
    table[WC, START], table[LEFT, START] = "03/04/2026", "4/3/26"
    table[WC, LEVEL], table[LEFT, LEVEL] = "1,234", " 1.234E+03 "
    table[VENT, f"{AIR}.HasIntegralControl"] = "WAHR"
    table[VENT, f"{AIR}.ThrowLength"] = "0,123456789"
    assert take(cli, path, table.save("cp1252")).stdout == "Nothing has changed.\n"


@pytest.mark.parametrize(
    ("language", "encoding", "delimiter", "text"),
    [
        ("ja", "cp932", ",", "壁掛け便器"),
        ("de", "cp1252", ";", "Größe 5 €"),
        ("fr", "utf-16", "\t", "Évier 台"),
        ("en", "utf-16-be", ";", "Évier"),
    ],
)
def test_tables_are_read_as_people_save_them(cli, path, language, encoding, delimiter, text):
    table = Table(cli, path, "--lang", language)
    table[TANK, MODEL] = text
    assert len(take(cli, path, table.save(encoding, delimiter)).stdout.splitlines()) == 1
    assert cli.value(path, "Tank", MODEL) == text


@pytest.mark.parametrize("suffix", ["csv", "xlsx"])
def test_text_stays_text(cli, tmp_path, suffix):
    types = [models.toilet(100 + i, f"T{i}") for i in range(len(TEXTS))]
    path = models.write(tmp_path, models.model(*types))
    for i, text in enumerate(TEXTS):
        cli.edit(path, f"T{i}", f"{MODEL}={text}")
    cli.succeed("export", path, "-o", f"t.{suffix}")
    assert take(cli, path, f"t.{suffix}").stdout == "Nothing has changed.\n"
    if suffix == "xlsx":
        assert not any(b"<f>" in part for part in models.read_zip(tmp_path / "t.xlsx").values())
        return
    table = Table(cli, path)
    assert [table[guid(100 + i), MODEL] for i in range(7)] == ["'" + text for text in TEXTS[:7]]
    table[guid(100), MODEL], table[guid(101), MODEL] = "'008", "009"
    take(cli, path, table.save())
    assert [cli.value(path, name, MODEL) for name in ("T0", "T1")] == ["008", "009"]


def test_nothing_drifts_without_fingerprints(cli, path):
    cli.edit(path, "Vent", f"{AIR}.AirFlowrateRange=100..250 cfm", f"{AIR}.ThrowLength=7 ft")
    table = Table(cli, path, "--lang", "de")
    table.rows = [row[:-1] for row in table.rows]
    assert take(cli, path, table.save()).stdout == "Nothing has changed.\n"


def test_a_column_settles_what_is_ambiguous_or_it_is_rejected(cli, path):
    lines = [f"GlobalId;{LEVEL} (mm);{START}", f"{WC};1,234;03/04/2026"]
    cause = refuse(cli, path, by_hand(path, *lines))
    assert re.search("B2.*thousands", cause) and re.search("C2.*day or the month", cause)
    take(cli, path, by_hand(path, *lines, f"{LEFT};2,5;13/04/2026"))
    assert cli.value(path, "WC", LEVEL) == near(0.001234)
    assert cli.value(path, "WC", START) == "2026-04-03"


def test_labels_units_and_a_new_kind_in_a_table_made_by_hand(cli, path):
    table = by_hand(
        path,
        "Überlaufhöhe [cm],GUID,Kind,Name of the kind,Remarks",
        f"40,{UNKNOWN},Toilet pan,,ask",
        f",{TANK},USERDEFINED,Butt,",
    )
    assert re.search("E1 · Remarks.*left out", take(cli, path, table).stderr)
    assert cli.value(path, "Unknown", LEVEL) == near(0.4)
    assert cli.terminal(path, "Tank")["kind"] == "USERDEFINED"
    assert cli.value(path, "WC", LEVEL) == near(0.41)


def test_every_rejected_cell_is_named(cli, path):
    cause = refuse(
        cli,
        path,
        by_hand(
            path,
            f"GlobalId,{LEVEL} (mm),{PAN}.Spilover",
            f"{WC},0,",
            f"{VENT},400,",
            f"{LEFT},400,1",
            f"{LEFT},401,",
            "nobody,400,",
            ",400,2",
            f"{RIGHT},1,5,x",
        ),
    )
    for expected in [
        "B2 · WC · Spillover level: .*0",
        "B3.*another kind",
        f"C4.*nearest is {LEVEL}",
        "B5.*B4 gives this another value",
        "A6.*“nobody”",
        "A7.*no GlobalId",
        "A8.*more cells",
        "7 cells cannot",
    ]:
        assert re.search(expected, cause), expected


def test_fingerprints_must_be_whole_and_in_their_rows(cli, path):
    table = Table(cli, path)
    table.rows[1][-1], table.rows[2][-1] = table.rows[2][-1], "F2" + table.rows[1][-1][2:]
    del table.rows[-1][-3:]
    cause = refuse(cli, path, table.save())
    assert "another row" in cause and "newer version" in cause and "cut short" in cause


def test_what_cannot_be_imported_is_noted(cli, path):
    table = Table(cli, path)
    table[LEFT, LEVEL], table[LEFT, "fitout:room"] = "", "Hall"
    path.write_text(re.sub("#24=.*\n", "", path.read_text()))
    done = take(cli, path, table.save())
    assert done.stdout == "Nothing has changed.\n"
    assert all(part in done.stderr for part in ("comes from the type", "to be read", VENT))


def test_every_sort_of_workbook_cell_is_read(cli, path):
    cli.edit(path, "WC", "Own.Share=0.5", "--add", "--type", "IfcRatioMeasure")
    keys = [MODEL, START, f"{MAKER}.ArticleNumber", f"{AIR}.HasIntegralControl"]
    keys += ["Own.Share", "Unused", f"{AIR}.ThrowLength (m)"]
    cells = ['<c t="s"><v>0</v></c>', '<c s="1"><v>44650</v></c>', '<c s="3"><v>7</v></c>']
    cells += ['<c t="b"><v>1</v></c>', '<c s="2"><v>0.8</v></c>']
    cells += ['<c r="H2"><f>1+0.234</f><v>1.2340000000000002</v></c>']
    rows = [inline("GlobalId", *keys), inline(VENT) + cells]
    take(cli, path, workbook(path, rows, '<workbookPr date1904="1"/>'))
    fields = cli.fields(path, "Vent")
    values = [fields[key.split()[0]]["value"] for key in keys if key != "Unused"]
    assert values == ["Rich!", "2026-03-31", "007", True, near(0.8), near(1.234)]

    cells = ['<c t="e"><v>#N/A</v></c>', "<c><f>A1</f></c>", '<c r="H2" s="1"><v>5</v></c>']
    cause = refuse(cli, path, workbook(path, [rows[0], inline(VENT) + cells]))
    assert "S!B2" in cause and "#N/A" in cause
    assert "without its result" in cause and "for a date" in cause


def test_a_part_in_the_wrong_encoding_gets_one_message(cli, path):
    table = path.with_name("t.ods")
    with zipfile.ZipFile(table, "w") as archive:
        head = b'<?xml version="1.0" encoding="Shift_JIS"?>'
        archive.writestr("content.xml", head + b"<a>\x81\xff\xff\xfe</a>")
    assert len(cli.refuse("import", path, table, "--dry-run").splitlines()) == 1


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", ".xls"),
        ({"content.xml": "<a/>"}, "not an XLSX or ODS"),
        ({"a.txt": ""}, "not an XLSX"),
        (b"ISO-10303-21;", "IFC model"),
        (b"", "GlobalId"),
        ("GlobalId,Größe".encode() + b"\xff", "looks like UTF-8"),
        (b'GlobalId,Name\nx,"open', "row 2"),
        (b'"Title\nGlobalId,Name', "row 1"),
        (b"%PDF-1.7 binary\0data", "neither"),
    ],
)
def test_other_files_are_refused_as_what_they_are(cli, path, content, cause):
    table = path.with_name("t.xlsx")
    if isinstance(content, dict):
        models.write_zip(table, content)
    else:
        table.write_bytes(content)
    assert cause in cli.refuse("import", path, table, "--in-place")


def test_an_export_never_replaces_the_model(cli, path):
    path.with_name("link.csv").symlink_to(path)
    assert "own file" in cli.refuse("export", path, "-o", "link.csv")
    assert ".xlsx or .csv" in cli.refuse("export", path, "-o", "t.ods")
    assert "Cannot save" in cli.refuse("export", path, "-o", "missing/t.xlsx")


@pytest.mark.parametrize("text", ["Plain", "TOTO㈱", "①", "白"])
def test_an_english_table_may_be_saved_as_shift_jis(cli, path, text):
    table = Table(cli, path)
    table[TANK, MODEL] = text
    assert len(take(cli, path, table.save("cp932")).stdout.splitlines()) == 1
    assert cli.value(path, "Tank", MODEL) == text


@pytest.mark.parametrize(
    ("language", "text", "date"),
    [
        ("en", "3/31/26", "2026-03-31"),
        ("fr", "31/03/26", "2026-03-31"),
        ("de", "26.03.31", "2031-03-26"),
        ("en", "03/04/26", None),
        ("ja", "26.03.31", None),
        ("ja", "26/03/31", None),
    ],
)
def test_a_year_of_two_digits_is_read_where_its_place_is_known(cli, path, language, text, date):
    table = Table(cli, path, "--lang", language)
    table[TANK, START] = text
    if date is None:
        assert "2026-03-31" in refuse(cli, path, table.save())
    else:
        take(cli, path, table.save())
        assert cli.value(path, "Tank", START) == date


def test_what_a_spreadsheet_has_mangled_is_rejected(cli, path):
    headings = inline("GlobalId", START, MODEL)
    cells = ['<c s="1"><v>2026</v></c>', *inline("4.01235E+12")]
    cause = refuse(cli, path, workbook(path, [headings, inline(TANK) + cells]))
    assert "for the date 1905-07-18" in cause and "long number to 4.01235E+12" in cause

    counted = workbook(path, [headings, [*inline(TANK), "<c><v>46112</v></c>"]])
    assert "count of days" in refuse(cli, path, counted)

    cells = ["<c/>", "<c><v>4012345678901234</v></c>"]
    take(cli, path, workbook(path, [headings, inline(TANK) + cells]))
    assert cli.value(path, "Tank", MODEL) == "4012345678901234"


def test_a_title_may_mention_the_id(cli, path):
    table = Table(cli, path)
    table[TANK, MODEL] = "T1"
    table.rows.insert(0, ["Key:", "GlobalId"])
    take(cli, path, table.save())
    assert cli.value(path, "Tank", MODEL) == "T1"


def test_the_model_is_never_saved_over_its_table(cli, path):
    table = Table(cli, path).path
    assert "another sort of file" in cli.refuse("import", path, table, "-o", table)


def test_shared_strings_are_read_as_far_as_cells_need_them(cli, path):
    strings = ["GlobalId", MODEL, *map(str, range(2, 70_000)), TANK]
    rows = [[f'<c t="s"><v>{n}</v></c>' for n in row] for row in [(0, 1), (70_000, 69_999)]]
    take(cli, path, models.write_zip(path.with_name("t.xlsx"), list_parts(rows, strings=strings)))
    assert cli.value(path, "Tank", MODEL) == "69999"


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "latin-1"])
def test_the_parts_of_a_workbook_may_have_any_encoding(cli, path, encoding):
    parts = list_parts([inline("GlobalId", MODEL), inline(TANK, "Größe")])
    declared = "ISO-8859-1" if encoding == "latin-1" else "UTF-16"
    start = f'<?xml version="1.0" encoding="{declared}"?>'
    encoded = {name: (start + text).encode(encoding) for name, text in parts.items()}
    take(cli, path, models.write_zip(path.with_name("t.xlsx"), encoded))
    assert cli.value(path, "Tank", MODEL) == "Größe"


@pytest.mark.parametrize("encoding", ["utf-8", "cp932", "utf-16"])
def test_a_long_table_shows_its_headings_in_any_encoding(cli, path, encoding):
    text = f"≒ 便器\n{MODEL},備考,GlobalId\n白,,{TANK}\n" + ",,\n" * 400_000
    take(cli, path, models.write(path.parent, text.encode(encoding), "long.csv"))
    assert cli.value(path, "Tank", MODEL) == "白"


@pytest.mark.parametrize(
    ("language", "text", "is_warned"),
    [
        ("fr", "1.200 m", True),
        ("de", "1.200 m", True),
        ("de", "1,200 m", False),
        ("de", "1.20 m", False),
        ("en", "1.200 m", False),
        ("ja", "1,200 mm", False),
    ],
)
def test_set_warns_of_a_point_that_may_group(cli, path, language, text, is_warned):
    assignments = [f"{LEVEL}={text}", f"{MODEL}=2.400"]
    done = cli.succeed("set", path, "WC,WC left", *assignments, "--in-place", "--lang", language)
    assert [text in line for line in done.stderr.splitlines()] == [True] * is_warned
    assert cli.value(path, "WC", LEVEL) == near(1.2)


@pytest.mark.parametrize("damage", ["cut", "huge"])
def test_a_sheet_that_cannot_be_read_to_its_end_is_refused(cli, path, damage):
    rows = [inline("GlobalId", MODEL), inline(TANK, "T1")]
    parts = list_parts([*rows, inline(WC, "é" * 6_000_000 if damage == "huge" else "W1")])
    if damage == "cut":
        parts["xl/s.xml"] = parts["xl/s.xml"].removesuffix("</sheetData></worksheet>")
    table = models.write_zip(path.with_name("t.xlsx"), parts)
    assert "XML is damaged" in cli.refuse("import", path, table, "--in-place")
