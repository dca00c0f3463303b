"""The real manifest, built, bundled, installed and run against stand-ins for GNOME's runtime."""

import configparser
import json
import os
import shutil
import subprocess
import sys
import zipfile
from functools import partial
from pathlib import Path

import debian
import jobs
import pytest
import stand_ins
from compiling import find_cache, run
from driver import App, Widget, wait_for
from driver.accessible import ACCESSIBLE, ROOT, Peer
from driver.app import APPLICATION_ID

from harness import cli as harness

MANIFEST = json.loads((harness.ROOT / f"flatpak/{APPLICATION_ID}.json").read_text())
RUN_CLI = ("flatpak", "run", "--command=fitout-cli")


def gather_archives(folder):
    """Lay out Debian's copies of upstream's tarballs as `--extra-sources` wants them."""
    libraries = MANIFEST["modules"][:-1]
    tarballs = debian.fetch_sources([module["name"] for module in libraries], folder / "apt")
    for source in (source for module in libraries for source in module["sources"]):
        assert source["sha256"] in tarballs, f"Debian's copy is not {source['url']}"
        place = folder / "downloads" / source["sha256"]
        place.mkdir(parents=True)
        shutil.copy(tarballs[source["sha256"]], place / Path(source["url"]).name)


@pytest.fixture(scope="module")
def installation(tmp_path_factory):
    """The environment of a scratch installation that has the bundle and the runtime, no SDK."""
    folder = tmp_path_factory.mktemp("flatpak")
    work = folder / "work"
    scratch = {f"FLATPAK_{name}_DIR": str(folder / name) for name in ("USER", "SYSTEM")}
    environment = os.environ | scratch | {"FITOUT_BUNDLE_DIR": str(work)}
    flatpak = partial(run, "flatpak", env=environment)

    stand_ins.install(flatpak, folder, MANIFEST)
    gather_archives(work)
    (work / "state").mkdir()
    (work / "state/ccache").symlink_to(find_cache())
    options = ("--ccache", "--jobs=4", "--disable-download", f"--extra-sources={work}")
    run(harness.ROOT / "build-aux/bundle", *options, env=environment)

    # With its dependencies, Flatpak would ask Flathub about the runtime.
    flatpak("install", "--user", "--noninteractive", "--no-deps", work / "Fitout.flatpak")
    flatpak("uninstall", "--user", "--noninteractive", "--force-remove", MANIFEST["sdk"])
    shutil.rmtree(work)
    yield scratch
    shutil.rmtree(folder)


@pytest.fixture
def desktop(installation, desktop):
    desktop.environment |= installation
    return desktop


def start_service(desktop, name, *command):
    desktop.start(*command)
    wait_for(lambda: desktop.ask_bus("NameHasOwner", name), name)


@pytest.fixture
def lent(desktop, model):
    """The model's path in the sandbox, as the real document portal lends it.

    `--file-forwarding` does the same, but gives a wrong path under a scratch XDG_RUNTIME_DIR.
    """
    if not os.access("/dev/fuse", os.R_OK | os.W_OK):
        pytest.skip("The document portal needs /dev/fuse")
    store = "org.freedesktop.impl.portal.PermissionStore"
    start_service(desktop, store, "/usr/libexec/xdg-permission-store")
    start_service(desktop, "org.freedesktop.portal.Documents", "/usr/libexec/xdg-document-portal")
    path = desktop.run("flatpak", "document-export", "-w", f"--app={APPLICATION_ID}", model)
    return Path(f"/run/user/{os.getuid()}/doc", *Path(path.strip()).parts[-2:])


@pytest.fixture
def cli(desktop):
    return partial(desktop.run, *RUN_CLI, APPLICATION_ID)


class SandboxedApp(App):
    def _find_on_bus(self):
        """It is the only one there, but behind Flatpak's proxy, so under another process id."""
        self._check_alive()
        registry = Peer(self.desktop.bus, "org.a11y.atspi.Registry")
        for name, _ in registry.call(ROOT, ACCESSIBLE, "GetChildren")[0]:
            return Widget(Peer(self.desktop.bus, name), ROOT)
        return None


def test_it_has_no_network_and_no_files(desktop, model):
    granted = configparser.ConfigParser()
    granted.read_string(desktop.run("flatpak", "info", "--show-permissions", APPLICATION_ID))
    assert granted.sections() == ["Context"]
    assert {key: set(value.split(";")[:-1]) for key, value in granted["Context"].items()} == {
        "shared": {"ipc"},
        "sockets": {"x11", "fallback-x11", "wayland"},
        "devices": {"dri"},
    }

    command = [*RUN_CLI, APPLICATION_ID, "list", model]
    done = subprocess.run(command, env=desktop.environment, capture_output=True, text=True)
    assert done.returncode == 2 and model.name in done.stderr


def test_the_window_edits_and_saves_through_the_document_portal(desktop, cli, model, lent):
    original = model.read_bytes()
    start_service(desktop, "org.a11y.Bus", sys.executable, Path(__file__).with_name("a11y_bus.py"))
    log = desktop.folder / "fitout.log"
    command = ("flatpak", "run", "--die-with-parent", APPLICATION_ID, lent)
    process = desktop.start(*command, log=log, environment={"LANG": "ja_JP.UTF-8"})
    desktop.apps.append(SandboxedApp(desktop, process, log))
    jobs.edit_in_window(desktop.apps[0], cli, lent)
    desktop.apps[0].quit()
    assert model.read_bytes() != original
    assert list(model.parent.iterdir()) == [model]


def test_the_command_line_edits_through_the_document_portal(cli, model, lent):
    original = model.read_bytes()
    jobs.edit_on_command_line(cli, lent)
    assert model.read_bytes() != original
    assert list(model.parent.iterdir()) == [model]


def test_the_other_commands_work_in_a_granted_folder(desktop, model, tmp_path):
    cli = partial(desktop.run, *RUN_CLI, f"--filesystem={tmp_path}", APPLICATION_ID)
    cli("export", model, "-o", tmp_path / "table.xlsx", "--lang", "de")
    book = zipfile.ZipFile(tmp_path / "table.xlsx")
    assert any(jobs.SPILLOVER["de"].encode() in book.read(name) for name in book.namelist())

    cli("report", model, "-o", tmp_path / "report.pdf", "--lang", "ja")
    assert "大便器" in run("pdftotext", tmp_path / "report.pdf", "-")
