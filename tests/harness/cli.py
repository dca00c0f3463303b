"""Runs fitout-cli as a user would, and reads what it prints."""

import json
import os
import resource
import subprocess
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[2]
BUILD_DIR = Path(os.environ.get("FITOUT_BUILD_DIR", ROOT / "_build")).resolve()
IS_SANITIZED = os.environ.get("FITOUT_SANITIZED") == "1"
HANG_SECONDS = 300
ENVIRONMENT = {
    "LANG": "C.UTF-8",
    "G_DEBUG": "fatal-warnings",
    "LSAN_OPTIONS": f"suppressions={ROOT}/tests/harness/font-leaks.txt:print_suppressions=0",
}

Json = dict[str, Any]
Argument = str | bytes | Path


def find_program() -> Path:
    program = BUILD_DIR / "src/cli/fitout-cli"
    if not program.exists():
        raise FileNotFoundError(f"{program} is missing. Build it, or set FITOUT_BUILD_DIR.")
    return program


def read_folder(folder: Path) -> dict[Path, tuple[int, int, int]]:
    """Enough about each file in a folder to tell whether it was written."""
    statuses = {path: path.lstat() for path in folder.rglob("*") if not path.is_dir()}
    return {path: (s.st_ino, s.st_size, s.st_mtime_ns) for path, s in statuses.items()}


@dataclass
class Cli:
    program: Path
    folder: Path

    def run(
        self,
        *arguments: Argument,
        env: Mapping[str, str] | None = None,
        limits: Mapping[int, int] | None = None,
        wrapper: Sequence[str] = (),
        **options: Any,
    ) -> "subprocess.CompletedProcess[str]":
        def apply_limits() -> None:
            for name, value in (limits or {}).items():
                resource.setrlimit(name, (value, value))

        inherited = {k: v for k, v in os.environ.items() if not k.startswith(("LC_", "LANG"))}
        options.setdefault("stdout", subprocess.PIPE)
        done = subprocess.run(
            [*wrapper, self.program, *arguments],
            cwd=self.folder,
            env={**inherited, **ENVIRONMENT, **(env or {})},
            stderr=subprocess.PIPE,
            preexec_fn=apply_limits if limits else None,
            timeout=HANG_SECONDS,
            **options,
        )
        # Decoded here, as text mode would hide a carriage return.
        return subprocess.CompletedProcess(
            done.args, done.returncode, (done.stdout or b"").decode(), done.stderr.decode()
        )

    def succeed(self, *arguments: Argument, **options: Any) -> "subprocess.CompletedProcess[str]":
        done = self.run(*arguments, **options)
        assert done.returncode == 0, done.stderr
        return done

    def refuse(self, *arguments: Argument, **options: Any) -> str:
        """The cause of a refusal, which must have status 2 and write nothing."""
        before = read_folder(self.folder)
        done = self.run(*arguments, **options)
        assert (done.returncode, done.stdout) == (2, ""), done.stderr
        assert done.stderr.startswith("fitout-cli: ")
        assert read_folder(self.folder) == before
        return done.stderr

    def json(self, *arguments: Argument, **options: Any) -> Json:
        document: Json = json.loads(self.succeed(*arguments, "--json", **options).stdout)
        return document

    def names(self, path: Path, *arguments: Argument) -> list[str | None]:
        return [terminal["name"] for terminal in self.json("list", path, *arguments)["terminals"]]

    def terminal(self, path: Path, name: str, *arguments: Argument, **options: Any) -> Json:
        terminals: list[Json] = self.json("show", path, name, *arguments, **options)["terminals"]
        (terminal,) = terminals
        return terminal

    def fields(
        self, path: Path, name: str, *arguments: Argument, **options: Any
    ) -> dict[str, Json]:
        """A terminal's properties, by Set.Property."""
        return index_fields(self.terminal(path, name, *arguments, **options))

    def value(self, path: Path, name: str, field: str) -> Any:
        return self.fields(path, name)[field]["value"]

    def edit(self, path: Path, ids: str, *arguments: Argument) -> str:
        """Runs `set` in place, and gives the file's text."""
        self.succeed("set", path, ids, *arguments, "--in-place")
        return path.read_bytes().decode("latin-1")


def index_fields(terminal: Json) -> dict[str, Json]:
    return {f"{field['set']}.{field['name']}": field for field in terminal["properties"]}
