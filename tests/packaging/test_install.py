"""`meson install` from a clone and from a tarball. Both hold the last commit, not later edits."""

import os
import shutil
import zipfile

import jobs
import pytest
from compiling import meson_options, run
from driver import App

from harness.cli import ROOT


def install(source, prefix, *options):
    build = source / "_build"
    environment = os.environ | {"CCACHE_NOHASHDIR": "1"}
    options = (f"--prefix={prefix}", "-Dtests=false", *options, *meson_options())
    run("meson", "setup", *options, build, source, env=environment)
    run("meson", "install", "-C", build, env=environment)


@pytest.fixture(scope="module")
def prefixes(tmp_path_factory):
    """Each way's prefix. The source and build folders are gone."""
    work = tmp_path_factory.mktemp("work")
    folder = tmp_path_factory.mktemp("installed")
    prefixes = {"clone": folder / "my programs", "tarball": folder / "Büro 設備"}

    run("git", "clone", "--depth=1", ROOT.as_uri(), work / "clone")
    install(work / "clone", prefixes["clone"])

    run("meson", "dist", "-C", work / "clone/_build", "--no-tests", "--formats=gztar")
    (tarball,) = (work / "clone/_build/meson-dist").glob("*.tar.gz")
    run("tar", "-xf", tarball, "-C", work)
    shutil.rmtree(work / "clone")
    install(work / tarball.name.removesuffix(".tar.gz"), prefixes["tarball"], "--libdir=lib64")

    shutil.rmtree(work)
    return prefixes


@pytest.mark.parametrize("way", ["clone", "tarball"])
def test_both_programs_do_the_main_job_in_four_languages(prefixes, way, desktop, model, tmp_path):
    programs = prefixes[way] / "bin"

    def cli(*arguments):
        return desktop.run(programs / "fitout-cli", *arguments)

    jobs.edit_on_command_line(cli, model)
    cli("export", model, "-o", tmp_path / "table.xlsx")
    assert "xl/workbook.xml" in zipfile.ZipFile(tmp_path / "table.xlsx").namelist()

    log = tmp_path / "fitout.log"
    checks = {"G_DEBUG": "fatal-warnings"}
    process = desktop.start(programs / "fitout", "--lang=ja", model, log=log, environment=checks)
    desktop.apps.append(App(desktop, process, log))
    jobs.edit_in_window(desktop.apps[0], cli, model)
