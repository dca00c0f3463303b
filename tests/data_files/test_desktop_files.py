"""The desktop entry, the metadata, the MIME types and the icons, as they are built."""

import configparser
import os
import shutil
import subprocess
import zipfile
from xml.etree import ElementTree

import pytest

from harness.cli import ROOT, find_program

ID = "io.github.fitout.Fitout"
LANGUAGES = {"de", "fr", "ja"}
XML_LANG = "{http://www.w3.org/XML/1998/namespace}lang"
IFC, IFCZIP = "application/x-ifc", "application/x-ifczip"


def built(suffix):
    return find_program().parents[2] / "data/desktop" / f"{ID}.{suffix}"


def run(*command, **environment):
    done = subprocess.run(
        command, env=os.environ | environment, capture_output=True, text=True, check=False
    )
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture
def entry():
    parser = configparser.ConfigParser(interpolation=None)
    parser.read(built("desktop"), "utf-8")
    return parser["Desktop Entry"]


@pytest.fixture
def metadata():
    return ElementTree.parse(built("metainfo.xml")).getroot()


def test_the_validators_pass():
    assert run("desktop-file-validate", built("desktop")) == ""
    run("appstreamcli", "validate", "--no-net", built("metainfo.xml"))
    run("appstream-util", "validate", "--nonet", built("metainfo.xml"))


def test_everything_is_in_each_language(entry, metadata):
    for key in ("GenericName", "Comment", "Keywords"):
        assert all(entry[f"{key}[{language}]"] != entry[key] for language in LANGUAGES)
    types = ElementTree.parse(built("xml"))
    for tree, tag in [
        (types, "{*}comment"),
        *((metadata, t) for t in ("summary", "p", "li", "caption")),
    ]:
        found = [element.get(XML_LANG) for element in tree.findall(f".//{tag}")]
        assert {found.count(language) for language in LANGUAGES} == {found.count(None)} != {0}, tag


def test_the_metadata_agrees_with_the_rest(entry, metadata, cli):
    assert (
        metadata.find("releases/release").get("version") == cli.run("--version").stdout.split()[1]
    )
    assert metadata.findtext("launchable") == built("desktop").name
    assert entry["MimeType"] == f"{IFC};{IFCZIP};"
    assert [media.text for media in metadata.iter("mediatype")] == [IFC, IFCZIP]
    assert {lang.text for lang in metadata.iter("lang")} == LANGUAGES | {"en"}
    for image in metadata.iter("image"):
        assert (ROOT / image.text.partition("/main/")[2]).is_file()
    for suffix, size in (("", "128"), ("-symbolic", "16")):
        icon = ElementTree.parse(ROOT / "ui/icons" / f"{entry['Icon']}{suffix}.svg").getroot()
        assert (icon.get("width"), icon.get("height")) == (size, size)


def test_models_are_known_by_name_or_content_and_open_with_fitout(tmp_path):
    share = tmp_path / "share"
    for suffix, folder in (("xml", "mime/packages"), ("desktop", "applications")):
        (share / folder).mkdir(parents=True)
        shutil.copy(built(suffix), share / folder)
    run("update-mime-database", share / "mime", PKGSYSTEM_ENABLE_FSYNC="0")
    run("update-desktop-database", share / "applications")
    environment = {
        "XDG_DATA_HOME": str(share),
        "XDG_DATA_DIRS": "/usr/share",
        "XDG_CONFIG_HOME": str(tmp_path),
        "PATH": f"{find_program().parents[1] / 'app'}:{os.environ['PATH']}",
        "GIO_USE_VFS": "local",
    }

    def type_of(name):
        attribute = "standard::content-type"
        return run("gio", "info", "-a", attribute, tmp_path / name, **environment).split()[-1]

    header = "ISO-10303-21;\r\nHEADER;\r\nFILE_SCHEMA (('{}'));\r\nENDSEC;\r\n"
    for name, text in {
        "a.ifc": "cut short",
        "B.IFC": header.format("IFC4"),
        "old": header.format("IFC2X3"),
        "marked": "\ufeff" + header.format("IFC4X3_ADD2"),
    }.items():
        (tmp_path / name).write_text(text, "utf-8")
        assert type_of(name) == IFC, name
    (tmp_path / "gear").write_text(header.format("AUTOMOTIVE_DESIGN"))
    assert type_of("gear") != IFC
    for name, expected in (("a.ifcZIP", IFCZIP), ("a.zip", "application/zip")):
        with zipfile.ZipFile(tmp_path / name, "w") as archive:
            archive.writestr("a.ifc", header.format("IFC4"))
        assert type_of(name) == expected
    for media_type in (IFC, IFCZIP):
        assert (
            run("gio", "mime", media_type, **environment).split("\n")[0].endswith(f"{ID}.desktop")
        )
