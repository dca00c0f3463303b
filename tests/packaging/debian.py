"""What the stand-in runtimes take from Debian: installed files, and upstream's tarballs."""

import hashlib
import platform
import re
import subprocess
from pathlib import Path


def read(*command, **options):
    return subprocess.run(command, stdout=subprocess.PIPE, text=True, check=True, **options).stdout


def with_dependencies(names):
    """These packages, and the installed ones that they depend on."""
    fields = "${db:Status-Status}\t${Package}\t${Provides}\t${Pre-Depends},${Depends}\n"
    needs, providers = {}, {}
    for line in read("dpkg-query", "--show", f"--showformat={fields}").splitlines():
        status, name, provides, depends = re.sub(r" |\(.*?\)|:any", "", line).split("\t")
        if status == "installed":
            needs[name] = [choices.split("|") for choices in depends.split(",") if choices]
            providers |= dict.fromkeys(provides.split(","), name)
    providers |= {name: name for name in needs}

    missing = [name for name in names if name not in needs]
    assert not missing, f"{missing}: run build-aux/install-packages build test bundle ci"
    found, waiting = set(), list(names)
    while waiting:
        if (name := waiting.pop()) not in found:
            found.add(name)
            for choices in needs[name]:
                waiting += [providers[choice] for choice in choices if choice in providers][:1]
    return found


def list_files(packages):
    lines = read("dpkg-query", "--listfiles", *packages).splitlines()
    return [line for line in lines if line.startswith("/")]


def fetch_sources(packages, folder):
    """The files of these source packages, by SHA-256. The system's lists are left as they are."""
    targets = read(
        "apt-get", "indextargets", "--no-release-info", "--format=$(RELEASE) $(REPO_URI)"
    ).splitlines()
    release = platform.freedesktop_os_release()["VERSION_CODENAME"]
    mirrors = [line.split()[1] for line in targets if line.startswith(f"{release} ")]
    assert mirrors, f"apt has no source for {release}"
    (folder / "lists/partial").mkdir(parents=True)
    (folder / "sources.list").write_text(f"deb-src {mirrors[0]} {release} main\n")
    apt_get = [
        "apt-get",
        f"-oDir::Etc::SourceList={folder}/sources.list",
        "-oDir::Etc::SourceParts=-",
        f"-oDir::State::Lists={folder}/lists",
        f"-oDir::Cache={folder}",
        "-oAcquire::Retries=3",
    ]
    read(*apt_get, "update")
    read(*apt_get, "source", "--download-only", *packages, cwd=folder)
    return {
        hashlib.sha256(path.read_bytes()).hexdigest(): path
        for path in Path(folder).glob("*.orig.tar.*")
    }
