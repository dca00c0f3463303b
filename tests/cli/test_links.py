"""--with: the rooms and walls of other models of the building."""

import csv
import zipfile

import pytest

from harness import shapes


@pytest.fixture
def path(tmp_path):
    (tmp_path / "rooms.ifc").write_text(shapes.architecture())
    (tmp_path / "services.ifc").write_text(shapes.services())
    return tmp_path / "services.ifc"


WITH = ["--with", "rooms.ifc"]


def list_rooms(listed):
    return {t["name"]: (t["space"], t["space_is_inferred"]) for t in listed["terminals"]}


@pytest.mark.parametrize("command", ["list", "show", "measure"])
def test_terminals_have_the_rooms_in_which_they_stand(cli, path, command):
    assert list_rooms(cli.json(command, path)) == {"Sink": (None, False), "Basin": (None, False)}
    assert list_rooms(cli.json(command, path, *WITH)) == {
        "Sink": ("Kitchen", True),
        "Basin": ("Bath", True),
    }
    done = cli.succeed(command, path, *WITH)
    assert ("Kitchen (inferred)" in done.stdout, done.stderr) == (True, "")


def test_other_objects_have_rooms_too(cli, path):
    proxies = shapes.Building()
    shape = shapes.representation(shapes.block(0, 0, 400, 400, 200))
    proxies.element("IFCBUILDINGELEMENTPROXY", "4711", [shape], place=shapes.axes(5000, 1000))
    path.write_text(proxies.text())
    assert list_rooms(cli.json("list", path, "--others", *WITH)) == {"4711": ("Bath", True)}


def test_each_of_several_models_gives_its_rooms(cli, path):
    path.with_name("west.ifc").write_text(shapes.architecture(["Kitchen"]))
    path.with_name("east.ifc").write_text(shapes.architecture([None, "Bath"]))
    listed = cli.json("list", path, "--with=west.ifc", "--with", "east.ifc")
    assert list_rooms(listed) == {"Sink": ("Kitchen", True), "Basin": ("Bath", True)}


@pytest.mark.parametrize(
    "text, notice",
    [
        (shapes.architecture(east=500), "“rooms.ifc” does not overlap"),
        (shapes.architecture([None, None, "Store"]), "rooms of “rooms.ifc” do not overlap"),
        (shapes.services(), "“rooms.ifc” has no rooms or walls"),
    ],
    ids=["apart", "beside", "empty"],
)
def test_a_model_that_gives_nothing_is_a_notice(cli, path, text, notice):
    path.with_name("rooms.ifc").write_text(text)
    done = cli.succeed("list", path, *WITH)
    assert notice in done.stderr
    assert done.stdout == cli.succeed("list", path).stdout


def test_a_model_that_cannot_be_read_is_refused(cli, path):
    assert "Cannot open “gone.ifc”" in cli.refuse("list", path, "--with", "gone.ifc")
    path.with_name("rooms.ifc").write_text(shapes.architecture()[:900])
    assert "Cannot open “rooms.ifc”" in cli.refuse("export", path, *WITH, "-o", "out.csv")


@pytest.mark.parametrize("name", ["out.csv", "out.xlsx"])
def test_an_exported_table_imports_without_a_change(cli, path, name):
    cli.succeed("export", path, *WITH, "-o", name)
    for links in [WITH, []]:
        done = cli.succeed("import", path, name, *links, "-o", "same.ifc")
        assert (done.stdout, done.stderr) == ("Nothing has changed.\n", "")
        assert path.with_name("same.ifc").read_bytes() == path.read_bytes()


def test_a_table_names_the_rooms(cli, path):
    cli.succeed("export", path, *WITH, "-o", "out.csv")
    with path.with_name("out.csv").open(encoding="utf-8-sig", newline="") as file:
        (sink,) = [row for row in csv.reader(file) if "Sink" in row[:2]]
    assert "Kitchen (inferred)" in sink


def test_reports_and_reviews_name_the_rooms(cli, path):
    def read_topics(name):
        with zipfile.ZipFile(path.with_name(name)) as archive:
            return b"".join(archive.read(n) for n in archive.namelist() if n.endswith(".bcf"))

    cli.succeed("report", path, *WITH, "-o", "out.html")
    assert "Kitchen (inferred)" in path.with_name("out.html").read_text()
    assert "rooms.ifc" in path.with_name("out.html").read_text()
    cli.succeed("review", path, "review.bcf", "Sink", "--comment", "Too low", *WITH)
    assert b"<Title>Sink (Kitchen)</Title>" in read_topics("review.bcf")


def test_the_plan_has_the_rooms_and_walls(cli, path):
    def draw(model, *links):
        cli.succeed("draw", model, *links, "-o", "plan.png")
        return path.with_name("plan.png").read_bytes()

    whole = shapes.Building()
    whole.terminal("Sink", shapes.block(0, 0, 400, 400, 200), place=shapes.axes(1000, 1000, 800))
    path.write_text(whole.text())
    whole.room("Kitchen", shapes.block(0, 0, 3000, 3000, 2500))
    whole.room("Bath", shapes.block(4000, 0, 7000, 3000, 2500))
    whole.wall(shapes.block(3000, 0, 4000, 3000, 2500))
    path.with_name("whole.ifc").write_text(whole.text())
    assert draw(path, *WITH) == draw("whole.ifc") != draw(path)


def test_inferred_rooms_are_no_edit_and_no_difference(cli, path):
    cli.succeed("diff", path, path, *WITH)
    assert cli.run("check", path, *WITH).returncode == cli.run("check", path).returncode
    cli.succeed("set", path, "Sink", "Name=Trough", *WITH, "-o", "out.ifc")
    assert path.with_name("out.ifc").read_text() == path.read_text().replace("'Sink'", "'Trough'")


@pytest.mark.parametrize(
    "call",
    [
        ["set", "services.ifc", "Sink", "Name=Trough", "-o", "rooms.ifc"],
        ["set", "rooms.ifc", "Sink", "Name=Trough", "--in-place"],
        ["export", "services.ifc", "-o", "alias.csv"],
        ["review", "services.ifc", "new.bcf", "Sink", "--comment", "x", "--save-as", "alias.bcf"],
    ],
)
def test_no_output_replaces_a_linked_model(cli, path, call):
    for alias in ["alias.csv", "alias.bcf"]:
        path.with_name(alias).symlink_to("rooms.ifc")
    assert "That is a linked model" in cli.refuse(*call, *WITH, "--force")
