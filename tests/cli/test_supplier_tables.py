"""import --key and --map. tests/tables/mapping has the rules."""

import shlex

import pytest

from harness.models import LEVEL, MAKER, VERSIONS, pavilion, write, write_zip
from harness.values import near
from harness.workbooks import inline, list_parts

SERIAL = "Pset_ManufacturerOccurrence.SerialNumber"
SHEET = (
    "Lieferung;;;\nOrt's;Hersteller;Serien-Nr.;Höhe\n"
    "WC left;Nord;007;40,5\nWC right;Nord;-;40,5\nPumpe;Süd;9;1\n"
)


@pytest.mark.parametrize("version", VERSIONS)
def test_the_proposed_options_work(cli, tmp_path, version):
    path = write(tmp_path, pavilion(version=version))
    table = write(tmp_path, SHEET, "supplier.csv")
    options = shlex.split(cli.refuse("import", path, table, "--in-place").split("with: ")[1])
    assert "[m" in cli.refuse("import", path, table, *options, f"--map=Höhe={LEVEL}", "--in-place")
    assert path.read_text() == pavilion(version=version)

    done = cli.succeed("import", path, table, *options, f"--map=Höhe={LEVEL}[cm]", "--in-place")
    assert "A5: “Pumpe” matches no terminal" in done.stderr
    assert cli.value(path, "WC", f"{MAKER}.Manufacturer") == "Nord"
    assert cli.value(path, "WC", LEVEL) == near(0.405)
    assert [cli.value(path, name, SERIAL) for name in ("WC left", "WC right")] == ["007", None]


def test_a_long_workbook_is_read_to_its_end(cli, path):
    rows = [inline("Name", "Serial"), *(inline(f"Pump {n}", "1") for n in range(5000))]
    table = write_zip(path.parent / "long.xlsx", list_parts([*rows, inline("WC left", "S")]))
    done = cli.succeed("import", path, table, "--key", "Name=Name", "--in-place")
    assert "4800 more notes" in done.stderr
    assert cli.value(path, "WC left", SERIAL) == "S"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_a_long_text_gets_a_proposal_from_its_start(cli, path, encoding):
    text = "Gerät,Serial\nWC left,1\n" + "Pump 1234567,123456789\n" * 60_000
    table = write(path.parent, text.encode(encoding), "long.csv")
    assert "--key 'Gerät=Name'" in cli.refuse("import", path, table, "--dry-run")
