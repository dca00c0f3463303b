"""Stand-ins for GNOME's runtime and SDK, made of Debian's installed packages."""

import os
import shlex
import shutil
import subprocess
import sysconfig
from pathlib import Path

from compiling import LOCALE_VARIABLES, meson_options
from debian import list_files, with_dependencies

# Neither has uchardet or libxlsxwriter, so a module that the manifest lacks fails the build.
PLATFORM = [
    *("bash", "dash", "coreutils", "libc-bin", "libstdc++6", "libgtk-4-1", "libadwaita-1-0"),
    *("libarchive13", "libxml2", "libjson-glib-1.0-0", "librsvg2-common", "adwaita-icon-theme"),
    *("fonts-cantarell", "fonts-noto-cjk"),
]
SDK = [
    *PLATFORM,
    *("gcc", "g++", "ccache", "cmake", "meson", "ninja-build", "pkg-config", "gettext", "sed"),
    *("grep", "libgtk-4-dev", "libadwaita-1-dev", "libarchive-dev", "libxml2-dev", "libxml2-utils"),
    *("libjson-glib-dev", "zlib1g-dev", "desktop-file-utils"),
]
LEFT_OUT = tuple(f"/usr/share/{name}/" for name in ("doc", "man", "info", "locale", "gir-1.0"))
LIBRARIES = f"/usr/lib/{sysconfig.get_config_var('MULTIARCH')}"
# What the packages' scripts make, which dpkg does not list.
GENERATED = [
    f"{LIBRARIES}/gdk-pixbuf-2.0/2.10.0/loaders.cache",
    "/usr/share/glib-2.0/schemas/gschemas.compiled",
    "/usr/share/icons/Adwaita/icon-theme.cache",
    "/usr/share/mime/mime.cache",
    "/usr/bin/cc",
    "/usr/bin/c++",
]


def link(source, target):
    """A hard link is quickest, and keeps the compiler's date, by which ccache knows it."""
    target.parent.mkdir(parents=True, exist_ok=True)
    if os.path.islink(source):
        text = os.readlink(source)
        target.symlink_to(os.path.realpath(source) if "/alternatives/" in text else text)
        return
    # A new link changes a file's ctime, and the system's GIO would then distrust its module cache.
    if "/gio/modules/" in str(source):
        shutil.copy2(source, target)
        return
    try:
        os.link(source, target)
    except OSError:
        shutil.copy2(source, target)


def fill(files, packages):
    sources = [*list_files(with_dependencies(packages)), *GENERATED]
    sources += [str(p) for p in Path("/etc/fonts/conf.d").iterdir()]
    sources += [
        f"{folder}/__pycache__/{name[:-3]}.{sysconfig.get_config_var('SOABI')[:11]}.pyc"
        for folder, name in map(os.path.split, sources)
        if name.endswith(".py")
    ]
    # /bin and /lib are links into /usr, and a runtime keeps its /etc there too.
    places = {source.removeprefix("/usr").lstrip("/"): source for source in sources}
    for place, source in places.items():
        is_folder = os.path.isdir(source) and not (os.path.islink(source) and "/" in place)
        if os.path.exists(source) and not is_folder and not source.startswith(LEFT_OUT):
            link(source, files / place)


def wrap(files, program, arguments=()):
    """Have a build tool ask for the very objects that are in ccache already."""
    link(shutil.which(program, path="/usr/bin"), files / "libexec/wrapped" / program)
    # pkg-config names /app/include where it is needed.
    command = [
        "env",
        *(
            f"--unset={name}"
            for name in ("C_INCLUDE_PATH", "CPLUS_INCLUDE_PATH", *LOCALE_VARIABLES)
        ),
        *(f"{name}={os.environ[name]}" for name in LOCALE_VARIABLES if name in os.environ),
        "CCACHE_NOHASHDIR=1",
        f"/usr/libexec/wrapped/{program}",
    ]
    script = files / "bin" / program
    script.unlink()  # It is the system's own file.
    script.write_text(f'#!/bin/sh\nexec {shlex.join(command)} "$@" {shlex.join(arguments)}\n')
    script.chmod(0o755)


def install_empty(flatpak, folder, name, manifest):
    """Filling a runtime after it is installed saves hashing and compressing a gigabyte."""
    version = manifest["runtime-version"]
    tree = folder / name
    (tree / "usr").mkdir(parents=True)
    (tree / "files").mkdir()
    arch = flatpak("--default-arch").strip()
    (tree / "metadata").write_text(
        f"[Runtime]\nname={name}\nruntime={manifest['runtime']}/{arch}/{version}\n"
        f"sdk={manifest['sdk']}/{arch}/{version}\n"
    )
    flatpak("build-export", "--runtime", folder / "repo", tree, version)
    flatpak(
        "remote-add", "--user", "--if-not-exists", "--no-gpg-verify", "stand-ins", folder / "repo"
    )
    flatpak("install", "--user", "--noninteractive", "stand-ins", f"{name}//{version}")
    return Path(flatpak("info", "--user", "--show-location", name).strip()) / "files"


def install(flatpak, folder, manifest):
    platform = install_empty(flatpak, folder, manifest["runtime"], manifest)
    fill(platform, PLATFORM)
    japanese = platform / "lib/locale/ja_JP.UTF-8"
    subprocess.run(["localedef", "-i", "ja_JP", "-f", "UTF-8", japanese], check=True)

    sdk = install_empty(flatpak, folder, manifest["sdk"], manifest)
    fill(sdk, SDK)
    wrap(sdk, "meson", meson_options())
    wrap(sdk, "ninja")
