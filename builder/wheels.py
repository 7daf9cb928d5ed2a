"""The optional wheels that the site hosts."""

import tempfile
from pathlib import Path

from builder.archives import unzip_files, zip_files
from builder.environment import pip
from builder.workspace import ROOT, Files, cached, digest, read_tree

PINS = ROOT / "requirements" / "browser.txt"
# What a call may name in `packages`, with the distributions that each one needs.
PACKAGES = {"micropip": ("micropip",), "openpyxl": ("et_xmlfile", "openpyxl"), "segno": ("segno",)}


def _download() -> bytes:
    with tempfile.TemporaryDirectory() as folder:
        pip("download", "--no-deps", "--python-version=3.14", "--only-binary=:all:", "-d", folder, "-r", PINS)
        return zip_files(read_tree(Path(folder)))


def package_wheels() -> dict[str, Files]:
    """For each package, its wheels by file name."""
    wheels = unzip_files(cached("wheels", digest(PINS.read_bytes()), _download))
    return {
        package: {name: wheel for name, wheel in wheels.items() if name.split("-")[0] in distributions}
        for package, distributions in PACKAGES.items()
    }
