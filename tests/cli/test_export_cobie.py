"""export --cobie: what it prints, and what it refuses."""

import pytest

from harness import models
from harness.cobie import list_faults, read_book
from harness.models import guid


@pytest.fixture
def pavilion(tmp_path):
    return models.write(tmp_path, models.pavilion())


def test_what_is_missing_is_printed_and_the_workbook_is_written(cli, pavilion, tmp_path):
    done = cli.succeed("export", pavilion, "-o", "t.xlsx", "--cobie")
    lines = [" ".join(line.split()) for line in done.stdout.splitlines()]
    assert f"Component.Space Room 1 installed terminal {guid(31)}" in lines
    assert "--created-by" in done.stdout
    assert list_faults(read_book(tmp_path / "t.xlsx")) == []


def test_the_workbook_is_the_same_in_every_language(cli, pavilion, tmp_path):
    cli.edit(pavilion, "WC", f"{models.LEVEL}=410.5mm", f"{models.PAN}.PanMounting=WallHung")
    books = []
    for language, units in [("en", "metric"), ("de", "us")]:
        options = ["--cobie", "--created-by", "me@example.org", "--units", units]
        done = cli.succeed("export", pavilion, "-o", "t.xlsx", *options, "--lang", language)
        assert "--created-by" not in done.stdout
        book = read_book(tmp_path / "t.xlsx")
        books.append([{**row, "CreatedOn": None} for rows in book.values() for row in rows])
    assert books[0] == books[1]
    assert {row["CreatedBy"] for row in books[0]} == {"me@example.org"}


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["-o", "t.csv", "--cobie"], "must end in .xlsx"),
        (["-o", "t.xlsx", "--cobie", "--created-by", "me"], "“me” is not an e-mail address"),
        (["-o", "t.xlsx", "--created-by", "me@example.org"], "needs --cobie"),
        (["-o", "model-too.xlsx", "--cobie"], "would replace a model"),
    ],
)
def test_a_wrong_call_is_refused(cli, pavilion, tmp_path, arguments, cause):
    models.write(tmp_path, models.pavilion(), "model-too.xlsx")
    assert cause in cli.refuse("export", pavilion, *arguments)


def test_each_code_is_in_one_cell(cli, pavilion, tmp_path):
    cli.edit(pavilion, "WC", "Classification=Uniclass:Pr_40; DIN 276:412")
    cli.edit(pavilion, "WC left", "Classification=KKS:7")
    cli.succeed("export", pavilion, "-o", "t.xlsx", "--cobie")
    rows = read_book(tmp_path / "t.xlsx")["Attribute"]
    codes = {row["RowName"]: row["Value"] for row in rows if row["Name"] == "Classification"}
    assert codes == {"WC": "DIN 276:412", "WC left": "KKS:7"}
