"""What opens, what is refused, and in which form it is saved."""

import gzip
import zipfile

import pytest

from harness import records
from harness.models import LEVEL, MAKER, guid, model, pavilion, read_zip, toilet, write, write_zip

EDIT = ["WC", f"{LEVEL}=420 mm"]
EDITED = pavilion().replace("(410.)", "(420.)").encode()
IFCXML = '<?xml version="1.0"?>\n<ifcXML xmlns="http://www.buildingsmart-tech.org/ifcXML/IFC4"/>'


@pytest.mark.parametrize("locale", ["C", "C.UTF-8"])
def test_an_archive_keeps_its_other_members(cli, tmp_path, locale):
    members = {
        "__MACOSX/._図面.ifc": b"\0\5\x16\7",
        "Pläne/": b"",
        "Pläne/図面.IFC": pavilion().encode(),
        "Pläne/Hinweis é.txt": bytes(range(256)),
    }
    path = write_zip(tmp_path / "模型.ifczip", members)
    cli.succeed("set", path, *EDIT, "--in-place", env={"LC_ALL": locale})
    assert list(read_zip(path).items()) == list({**members, "Pläne/図面.IFC": EDITED}.items())


def test_member_names_in_a_windows_code_page_keep_their_bytes(cli, tmp_path):
    path = write_zip(tmp_path / "a.ifczip", {"AAAA.ifc": pavilion(), "BBBB.txt": "note"})
    names = {b"AAAA": "図面".encode("cp932"), b"BBBB": "説明".encode("cp932")}
    for placeholder, name in names.items():
        path.write_bytes(path.read_bytes().replace(placeholder, name))
    cli.edit(path, *EDIT)
    with zipfile.ZipFile(path, metadata_encoding="cp932") as archive:
        assert archive.namelist() == ["図面.ifc", "説明.txt"]
        assert archive.read("図面.ifc") == EDITED


@pytest.mark.parametrize("locale", ["C", "C.UTF-8"])
def test_the_extension_of_the_output_decides(cli, path, tmp_path, locale):
    cli.succeed("set", path, *EDIT, "-o", "Gebäude.IFCZIP", env={"LC_ALL": locale})
    assert read_zip(tmp_path / "Gebäude.IFCZIP") == {"Gebäude.ifc": EDITED}
    cli.succeed("set", "Gebäude.IFCZIP", "WC", "Name=WC", "-o", "plain.ifc")
    assert (tmp_path / "plain.ifc").read_bytes() == EDITED


def test_a_file_is_recognised_by_its_content_and_keeps_its_form(cli, tmp_path):
    zipped = write_zip(tmp_path / "zipped.ifc", {"model": pavilion()})
    plain = write(tmp_path, pavilion(), "plain.ifczip")
    cli.edit(zipped, *EDIT)
    cli.edit(plain, *EDIT)
    assert read_zip(zipped) == {"model": EDITED}
    assert plain.read_bytes() == EDITED


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (b"", ["empty", "again"]),
        (IFCXML.encode(), ["ifcXML", "Export"]),
        (IFCXML.encode("utf-16"), ["ifcXML", "Export"]),
        (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(600), ["Revit", "Export"]),
        (model(version="AUTOMOTIVE_DESIGN").encode(), ["AUTOMOTIVE_DESIGN", "not an IFC"]),
        (model(version="IFC5").encode(), ["IFC5", "IFC4X3"]),
        (gzip.compress(pavilion().encode(), mtime=0), ["Unpack"]),
        (b"Name;Kind\nWC;Toilet\n", ["not an IFC file", "Export"]),
    ],
    ids=["empty", "xml", "xml-utf-16", "revit", "cad", "future", "gzip", "table"],
)
def test_another_format_is_refused_with_what_to_do(cli, tmp_path, content, words):
    cause = cli.refuse("list", write(tmp_path, content))
    assert all(word in cause for word in ["model.ifc", *words]), cause


@pytest.mark.parametrize(
    ("members", "cause"),
    [
        ({"notes.txt": "x"}, "no IFC model"),
        ({"a.ifcxml": IFCXML}, "ifcXML"),
        ({"a.ifc": pavilion(), "b.ifc": pavilion()}, "“a.ifc” and “b.ifc”"),
    ],
)
def test_an_archive_without_exactly_one_model_is_refused(cli, tmp_path, members, cause):
    assert cause in cli.refuse("list", write_zip(tmp_path / "a.ifczip", members))


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("last", ["FILE_NA", "#22=IFCSANI", "'WC le", "(#31,#33),#40);"])
def test_a_file_cut_short_is_refused_with_the_line(cli, tmp_path, line_end, last):
    text = pavilion()[: pavilion().index(last) + len(last)]
    cause = cli.refuse("list", write(tmp_path, text.replace("\n", line_end)))
    assert "cut short" in cause and "again" in cause
    assert f"line {len(text.splitlines())}," in cause


@pytest.mark.parametrize("damage", [lambda b: b[:400], lambda b: b[:300] + b"\0\1\2" + b[303:]])
def test_a_damaged_archive_is_refused(cli, tmp_path, damage):
    path = write_zip(tmp_path / "a.ifczip", {"a.ifc": pavilion()})
    path.write_bytes(damage(path.read_bytes()))
    assert "damaged" in cli.refuse("list", path)


@pytest.mark.parametrize(
    ("name", "version"),
    [
        ("IFC2X_FINAL", "IFC2X3"),
        ("IFC2X2_FINAL", "IFC2X3"),
        ("Ifc2x3", "IFC2X3"),
        ("IFC4X1", "IFC4"),
        ("IFC4X3_RC1", "IFC4X3"),
        ("IFC4X3_ADD2", "IFC4X3"),
    ],
)
def test_a_related_schema_is_read_as_the_nearest(cli, tmp_path, name, version):
    assert cli.json("list", write(tmp_path, model(version=name)))["schema"] == version


LAYOUTS = {
    "crlf": lambda text: text.replace("\n", "\r\n"),
    "cr": lambda text: text.replace("\n", "\r"),
    "one-line": lambda text: text.replace("\n", ""),
    "bom-and-comment": lambda text: "\ufeff/* it's */\n" + text,
    "comments": lambda text: text.replace(",$", " /* ';#22) */ ,\n\t$"),
    "lower-case": lambda text: text.replace("=IFCSANITARY", " = IfcSanitary"),
    "two-sections": lambda text: text.replace("\n#22=", "\nENDSEC;\nDATA;\n#22="),
    "large-ids": lambda text: text.replace("#2", "#500000000002"),
    "text-after-the-end": lambda text: text + "\x1a",
    "damaged-geometry": lambda text: text.replace(
        "#40=", "#38=IFCCARTESIANPOINT((1.#INF,-1.#IND));\n#39=IFCPOLYLINE((#38,#37);\n#40="
    ),
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_any_layout_is_read_and_kept(cli, tmp_path, layout):
    original = LAYOUTS[layout](pavilion()).encode()
    path = write(tmp_path, original)
    cli.edit(path, *EDIT)
    assert path.read_bytes() == original.replace(b"(410.)", b"(420.)")

    cli.edit(path, "Tank", f"{MAKER}.Manufacturer=Acme")
    difference = records.compare(original, path.read_bytes())
    assert (len(difference.changed), len(difference.added), difference.removed) == (2, 2, {})
    assert cli.value(path, "Tank", f"{MAKER}.Manufacturer") == "Acme"


@pytest.mark.parametrize(
    ("encoding", "name", "is_guessed"),
    [
        ("utf-8", "手洗器 Évier", False),
        ("utf-16", "手洗器 𠮷", False),
        ("utf-16-be", "手洗器", False),
        ("cp1252", "Cuvette à l’étage, 5 €", True),
        ("cp932", "多機能トイレの予備ソ", True),
        ("cp1251", "Унитаз подвесной с горизонтальным выпуском", True),
    ],
)
def test_raw_text_is_read_and_saved_in_its_encoding(cli, tmp_path, encoding, name, is_guessed):
    text = pavilion(toilet(100, name))
    path = write(tmp_path, text.encode(encoding))
    assert name in cli.names(path)
    assert ("--encoding" in cli.succeed("list", path).stderr) == is_guessed
    cli.edit(path, *EDIT)
    assert path.read_bytes() == text.replace("(410.)", "(420.)").encode(encoding)


def test_the_user_may_choose_the_encoding(cli, tmp_path):
    path = write(tmp_path, model(toilet(20, "Umywalka mała")).encode("cp1250"))
    assert cli.names(path, "--encoding", "windows-1250") == ["Umywalka mała"]
    assert cli.succeed("list", path, "--encoding", "windows-1250").stderr == ""
    assert "Shift_JIS" in cli.refuse("list", path, "--encoding", "klingon")


@pytest.mark.parametrize(
    ("escaped", "name"),
    [
        (r"Gr\S\v\S\_e", "Größe"),
        (r"\PE\\S\4\S\c\S\h", "Душ"),
        (r"\X\E9vier \X4\0001F6BD\X0\ ''a'' \\", "évier 🚽 'a' \\"),
        (r"\X\83g\X\83C\X\83\X\8C", "トイレ"),
        (r"Sp\S\C\S\<le", "Spüle"),
    ],
)
def test_escapes_are_decoded(cli, tmp_path, escaped, name):
    assert cli.names(write(tmp_path, model(toilet(20, escaped)))) == [name]


@pytest.mark.parametrize("encoding", ["cp932", "cp1252", "utf-16"])
def test_new_text_survives_in_a_file_of_any_encoding(cli, tmp_path, encoding):
    other = "Évier" if encoding == "cp1252" else "洗面器の表示"
    path = write(tmp_path, model(toilet(20, "WC"), toilet(21, other)).encode(encoding))
    cli.edit(path, guid(20), "Name=Ã© ü 表 \\")
    assert cli.names(path) == ["Ã© ü 表 \\", other]
