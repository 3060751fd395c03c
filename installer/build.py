"""Builds the application and this system's packages of it, into dist/: `python3 -m installer.build`.

Add --yes to install missing system libraries without being asked.
"""

import os
import platform
import shutil
import subprocess
import sys
from pathlib import Path

from frlp_desktop import __version__
from installer.launch import CHECKOUT, Environment, SetUpError, provide_system_libraries, say

INSTALLER, BUILD, DIST = (CHECKOUT / name for name in ("installer", "build", "dist"))
NAME = "frlp-desktop"
APPLICATION = BUILD / "frozen" / NAME
MOST_MEGABYTES = 300


def run(*command: str | Path, cwd: Path = CHECKOUT) -> str:
    return subprocess.run(command, cwd=cwd, check=True, stdout=subprocess.PIPE, text=True).stdout.strip()


def freeze(agreed: bool) -> None:
    # An environment of its own, or optional imports would bring in the test and lint tools.
    environment = Environment(CHECKOUT, "build/venv")
    environment.prepare({"freeze"})
    if not provide_system_libraries(environment.python, ["offscreen", "xcb", "wayland"], agreed):
        raise SetUpError("Qt's system libraries are needed to build.")
    folders = ("--distpath", APPLICATION.parent, "--workpath", BUILD / "work")
    run(environment.python, "-m", "PyInstaller", "--noconfirm", *folders, INSTALLER / "frlp.spec")
    shutil.copy(BUILD / "work" / "frlp" / "NOTICES.txt", APPLICATION)


def linux_archive() -> Path:
    (APPLICATION / NAME).symlink_to("frlp")
    target = DIST / f"{NAME}-{__version__}-linux-{platform.machine()}.tar.gz"
    run("tar", "-czf", target, "--owner=0", "--group=0", "--mode=go=rX", NAME, cwd=APPLICATION.parent)
    return target


def debian_package() -> Path:
    stage = BUILD / "deb"
    shutil.rmtree(stage, ignore_errors=True)
    root = stage / "debian" / NAME
    shutil.copytree(APPLICATION, root / "opt" / NAME, symlinks=True)
    for source, place in {
        INSTALLER / "linux" / f"{NAME}.desktop": f"applications/{NAME}.desktop",
        INSTALLER / "linux" / f"{NAME}.xml": f"mime/packages/{NAME}.xml",
        CHECKOUT / "resources" / "icons" / "app.svg": f"icons/hicolor/scalable/apps/{NAME}.svg",
        APPLICATION / "NOTICES.txt": f"doc/{NAME}/copyright",
    }.items():
        run("install", "-D", "--mode=644", source, root / "usr" / "share" / place)
    for folder in ("usr/bin", "DEBIAN"):
        (root / folder).mkdir()
    for command in ("frlp", NAME):
        (root / "usr" / "bin" / command).symlink_to(f"/opt/{NAME}/frlp")

    (stage / "debian" / "control").touch()  # dpkg-shlibdeps insists on one
    libraries = [file for file in root.rglob("*.so*") if not file.is_symlink()]
    search = [f"-l{folder}" for folder in sorted({file.parent for file in libraries})]
    options = ("-O", "--ignore-missing-info", "--warnings=0", *search)
    needs = run("dpkg-shlibdeps", *options, root / "opt" / NAME / "frlp", *libraries, cwd=stage)
    architecture = run("dpkg", "--print-architecture")
    control = (INSTALLER / "linux" / "control").read_text("utf-8")
    (root / "DEBIAN" / "control").write_text(
        control.format(
            version=__version__,
            architecture=architecture,
            kilobytes=run("du", "-sk", root).split()[0],
            libraries=needs.removeprefix("shlibs:Depends="),
        )
    )
    run("chmod", "-R", "go=rX", root)
    target = DIST / f"{NAME}_{__version__}_{architecture}.deb"
    run("dpkg-deb", "--root-owner-group", "-Zzstd", "-z6", "--build", root, target)
    return target


def windows_installer() -> Path:
    target = DIST / f"{NAME}-{__version__}-setup.exe"
    settings = (f"/DVersion={__version__}", f"/DApplication={APPLICATION}", f"/O{DIST}", f"/F{target.stem}")
    usual = Path(os.environ.get("PROGRAMFILES(X86)", ""), "Inno Setup 6", "ISCC.exe")  # it joins no path
    run(shutil.which("iscc") or usual, *settings, INSTALLER / "windows" / "setup.iss")
    return target


def mac_disk_image() -> Path:
    folder, target = APPLICATION.parent, DIST / f"{NAME}-{__version__}-{platform.machine()}.dmg"
    shutil.rmtree(APPLICATION)  # the .app beside it holds the same
    (folder / "Applications").symlink_to("/Applications")
    settings = ("-volname", "FRLP Desktop", "-srcfolder", folder, "-format", "UDZO", "-ov")
    run("hdiutil", "create", *settings, target)
    return target


def build(agreed: bool) -> None:
    linux = [linux_archive, debian_package] if shutil.which("dpkg-shlibdeps") else [linux_archive]
    packers = {"win32": [windows_installer], "darwin": [mac_disk_image]}.get(sys.platform, linux)
    if packers == [linux_archive]:
        say("There will be no .deb: that needs dpkg-dev.")
    shutil.rmtree(APPLICATION.parent, ignore_errors=True)
    freeze(agreed)
    DIST.mkdir(exist_ok=True)
    for pack in packers:
        package = pack()
        megabytes = package.stat().st_size / 1e6
        print(f"{package}  {megabytes:.0f} MB")
        if megabytes > MOST_MEGABYTES:
            raise SetUpError(f"{package.name} is over {MOST_MEGABYTES} MB.")


if __name__ == "__main__":
    if sys.argv[1:] not in ([], ["--yes"]):
        sys.exit(__doc__)
    try:
        build(agreed=bool(sys.argv[1:]))
    except (SetUpError, OSError, subprocess.CalledProcessError) as error:
        sys.exit(f"The build failed: {error}")
