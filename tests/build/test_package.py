"""The package as a user installs it, away from the checkout."""

import json
import os
import shutil
import subprocess
import sys

import pytest

from builder.workspace import ROOT, run

PIP = [sys.executable, "-m", "pip", "--disable-pip-version-check"]


@pytest.fixture(scope="module")
def source(tmp_path_factory):
    """A git repository of the files as they are now, committed or not."""
    folder = tmp_path_factory.mktemp("source")
    for name in ("engine", "catalogs"):
        shutil.copytree(ROOT / name, folder / name)
    for path in (ROOT / "pyproject.toml", ROOT / ".gitignore", *ROOT.glob("README*"), *ROOT.glob("LICENSE*")):
        shutil.copy(path, folder)
    git = ["git", "-C", folder, "-c", "user.name=Test", "-c", "user.email=test@example.com"]
    for step in (["init"], ["add", "."], ["commit", "--no-gpg-sign", "-m", "Source"]):
        run([*git, *step])
    return folder


def wheel(source, folder):
    run([*PIP, "wheel", "--no-deps", "--wheel-dir", folder, source])
    return next(folder.glob("gearpick-*-py3-none-any.whl"))


def git_url(source, _):
    return f"git+{source.as_uri()}"


@pytest.mark.parametrize("requirement", [wheel, git_url])
def test_it_installs_and_selects(source, tmp_path, requirement):
    venv = tmp_path / "venv"
    run([sys.executable, "-m", "venv", "--without-pip", venv])
    run([*PIP, "--python", venv, "install", requirement(source, tmp_path)])
    (package,) = venv.glob("[Ll]ib/**/site-packages/gearpick")
    assert (package / "py.typed").exists()
    assert sorted(os.listdir(package / "catalogs")) == sorted(os.listdir(source / "catalogs"))

    conveyor = json.loads((ROOT / "docs/examples/conveyor.json").read_bytes())
    (tmp_path / "case.json").write_text(json.dumps(conveyor))
    command = venv / ("Scripts" if sys.platform == "win32" else "bin") / "gearpick"
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    printed = subprocess.check_output(
        [command, "select", "case.json", "--json"], cwd=tmp_path, env=environment
    )
    assert json.loads(printed)["candidates"][0]["designation"] == "R 2I 150 OP1A/16"
