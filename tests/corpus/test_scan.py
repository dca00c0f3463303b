"""The fast scan, against the plain one on real models."""

import os
import subprocess
import zipfile

from harness.cli import find_program
from harness.corpus import CASES, CORPUS


def test_every_model_scans_alike_in_each_way(tmp_path):
    for archive in CORPUS.glob("*.ifczip"):
        with zipfile.ZipFile(archive) as members:
            members.extractall(tmp_path / archive.stem)
    models = [path for folder in (CORPUS, CASES, tmp_path) for path in folder.rglob("*.ifc")]
    assert len(models) > 10
    program = find_program().parents[2] / "tests/test-step-scan"
    done = subprocess.run(
        [program, *models],
        env={**os.environ, "G_SLICE": "always-malloc"},
        capture_output=True,
        text=True,
        errors="replace",
    )
    assert done.returncode == 0, done.stdout[-2000:] + done.stderr
    assert "ok 1 /step/scan/named-files" in done.stdout


def test_a_large_model_reads_alike_from_a_file_and_from_a_pipe(cli):
    model = CORPUS / "revit2011-ifc2x3-office-a.ifc"
    piped = cli.json("list", "/dev/stdin", input=model.read_bytes())
    assert piped["terminals"]
    assert cli.json("list", model) == piped
