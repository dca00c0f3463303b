"""Editing rule 13: whatever happens to a save, the file is wholly old or wholly new.

strace kills the program, or fails a system call, at an exact step, so nothing depends on timing.
"""

import os
import random
import re
import resource
import shutil
import signal
import stat
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from harness.cli import Cli
from harness.models import pavilion, read_zip, write, write_zip

NOBODY = 65534
RENAME = "/^rename"
EDIT = ["WC", "Name=Renamed"]
PADDING = f"/* {random.Random(1).randbytes(400_000).hex()} */"
OLD = pavilion(PADDING).encode()
NEW = OLD.replace(b"'WC'", b"'Renamed'")


@pytest.fixture(params=["model.ifc", "model.ifczip"])
def large(request, tmp_path):
    """A model that takes several writes, alone in its folder."""
    if request.param.endswith("zip"):
        return write_zip(tmp_path / request.param, {"model.ifc": OLD})
    return write(tmp_path, OLD)


def age(path):
    text = read_zip(path)["model.ifc"] if path.suffix == ".ifczip" else path.read_bytes()
    return {OLD: "old", NEW: "new"}.get(text, "mixed")


@pytest.fixture
def log(tmp_path_factory):
    return tmp_path_factory.mktemp("strace") / "log"


@pytest.fixture
def traced(log):
    """Makes the options that run the program under strace."""
    if shutil.which("strace") is None and os.environ.get("CI") != "true":
        pytest.skip("strace is not installed")
    # LeakSanitizer is a tracer too, and a process can have only one.
    env = {"ASAN_OPTIONS": os.environ.get("ASAN_OPTIONS", "") + ":detect_leaks=0"}
    return lambda *options: {"wrapper": ["strace", "-o", str(log), *options], "env": env}


def read_calls(log):
    return re.findall(r"^(\w+)\((.*)", log.read_text(), re.MULTILINE)


def test_the_file_is_flushed_before_the_rename_and_its_folder_after(cli, large, traced, log):
    options = traced("-y", "-e", f"trace=write,fsync,fdatasync,{RENAME}")
    cli.succeed("set", large, *EDIT, "--in-place", **options)
    calls = [(name, rest) for name, rest in read_calls(log) if str(large.parent) in rest]

    assert re.fullmatch(r"(write )+fsync rename\w* fsync", " ".join(name for name, _ in calls))
    assert calls[-3][1].split(">")[0] == calls[0][1].split(">")[0]
    assert f"<{large.parent}>" in calls[-1][1]


def test_a_killed_save_leaves_the_old_or_the_new_file(cli, large, traced, log):
    original = large.read_bytes()
    options = traced("-e", f"trace=write,fchown,fchmod,fsync,linkat,{RENAME}")
    cli.succeed("set", large, *EDIT, "--in-place", **options)
    names = [name for name, _ in read_calls(log)]
    steps = [(name, names[: i + 1].count(name)) for i, name in enumerate(names)]
    writes = [step for step in steps if step[0] == "write"]
    chosen = random.Random(13).sample(writes, min(len(writes), 6))
    ages = set()

    for name, count in chosen + [step for step in steps if step not in writes]:
        large.write_bytes(original)
        options = traced("-e", f"inject={name}:signal=KILL:when={count}")
        assert cli.run("set", large, *EDIT, "--in-place", **options).returncode == -signal.SIGKILL
        ages.add(age(large))
        strays = set(large.parent.iterdir()) - {large}
        # Linux cannot put a nameless file in another's place, so it has a name for one step.
        if name.startswith("rename") and count == 1:
            strays.pop().unlink()
        assert not strays, (name, count)
    assert ages == {"old", "new"}


@pytest.mark.parametrize(
    ("failure", "cause"),
    [
        ("fsync:error=ENOSPC", "disk is full"),
        ("fsync:error=EIO", "no longer answers"),
        (f"{RENAME}:error=ESTALE", "no longer answers"),
    ],
)
def test_a_failing_disk_leaves_the_old_file(cli, large, traced, failure, cause):
    assert cause in cli.refuse("set", large, *EDIT, "--in-place", **traced(f"--inject={failure}"))
    assert age(large) == "old"


@pytest.mark.parametrize("size", [0, 1000, 300_000])
@pytest.mark.parametrize("output", [["--in-place"], ["-o", "new.ifc"]])
def test_a_write_that_fails_part_way_leaves_the_old_file(cli, large, size, output):
    cause = cli.refuse("set", large, *EDIT, *output, limits={resource.RLIMIT_FSIZE: size})
    assert "larger than the system allows" in cause
    assert age(large) == "old"


def test_a_folder_that_vanishes_after_the_start_is_reported(cli, tmp_path):
    share = tmp_path / "share"
    share.mkdir()
    pipe = tmp_path / "pipe.ifc"
    os.mkfifo(pipe)
    with ThreadPoolExecutor() as pool:
        running = pool.submit(cli.run, "set", pipe, *EDIT, "-o", share / "out.ifc")
        with pipe.open("w") as feed:
            share.rmdir()
            feed.write(pavilion())
    assert running.result().returncode == 2
    assert "folder does not exist" in running.result().stderr
    assert list(tmp_path.iterdir()) == [pipe]


@pytest.mark.parametrize(("folder_mode", "file_mode"), [(0o555, 0o666), (0o777, 0o444)])
def test_write_protection_is_respected(cli, folder_mode, file_mode):
    # Root may write anywhere, and another user can reach neither tmp_path nor perhaps the build.
    user = {"user": NOBODY, "group": NOBODY, "extra_groups": []} if os.geteuid() == 0 else {}
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        unprivileged = Cli(Path(shutil.copy(cli.program, folder)), folder)
        path = write(folder, pavilion())
        path.chmod(file_mode)
        folder.chmod(folder_mode)
        assert "permission" in unprivileged.refuse("set", path, *EDIT, "--in-place", **user)


@pytest.mark.parametrize("mode", [0o600, 0o664, 0o755])
def test_permissions_and_the_owner_are_kept(cli, path, mode):
    owner = (NOBODY, NOBODY) if os.geteuid() == 0 else (os.geteuid(), os.getegid())
    os.chown(path, *owner)
    path.chmod(mode)
    cli.succeed("set", path, *EDIT, "--in-place", umask=0o077)
    status = path.stat()
    assert (stat.S_IMODE(status.st_mode), status.st_uid, status.st_gid) == (mode, *owner)


def test_a_new_file_follows_the_umask(cli, path, tmp_path):
    cli.succeed("set", path, *EDIT, "-o", "new.ifc", umask=0o027)
    assert stat.S_IMODE((tmp_path / "new.ifc").stat().st_mode) == 0o640


@pytest.mark.parametrize("output", [["--in-place"], ["-o", "links/second.ifc"]])
def test_symbolic_links_are_kept(cli, path, tmp_path, output):
    links = tmp_path / "links"
    links.mkdir()
    (links / "first.ifc").symlink_to("../model.ifc")
    (links / "second.ifc").symlink_to("first.ifc")
    cli.succeed("set", "links/second.ifc", *EDIT, *output)
    assert sorted(os.readlink(link) for link in links.iterdir()) == ["../model.ifc", "first.ifc"]
    assert "'Renamed'" in path.read_text()


def test_only_an_ordinary_file_is_replaced(cli, path, tmp_path):
    os.mkfifo(tmp_path / "pipe.ifc")
    (tmp_path / "loop.ifc").symlink_to("loop.ifc")
    assert "ordinary file" in cli.refuse("set", path, *EDIT, "-o", "pipe.ifc")
    assert "circle" in cli.refuse("set", path, *EDIT, "-o", "loop.ifc")
    assert "folder" in cli.refuse("set", path, *EDIT, "-o", tmp_path)
