"""A distributor's own copy: what the build refuses."""

import json

import pytest

from builder.branding import branding
from builder.catalogs import chosen_catalogs
from builder.site import OwnCopy, build_site
from builder.workspace import BuildError
from editions import stronger_p, written


def test_own_files_replace_by_id_or_stand_beside(tmp_path):
    replacement = tmp_path / "saved by Notepad.json"
    replacement.write_text(json.dumps({**stronger_p(), "id": "rossi-p"}), encoding="utf-16")
    chosen = chosen_catalogs(["rossi-p", "rep"], [replacement, written(tmp_path, stronger_p())])
    editions = {name: json.loads(content)["edition"] for name, content in chosen.items()}
    assert editions == {"rep.json": None, "rossi-p.json": "Test edition", "rossi-p-test.json": "Test edition"}


def test_a_faulty_catalogue_stops_the_build(tmp_path):
    data = stronger_p()
    data["tables"]["ratings"]["rows"][0][5] *= 10
    with pytest.raises(BuildError, match=r"rossi-p-test\.json: ratings \(size 85"):
        build_site(tmp_path / "site", own=OwnCopy(catalogs=[written(tmp_path, data)]))
    assert not (tmp_path / "site").exists()


def test_bad_options_are_named(tmp_path):
    edition, page = written(tmp_path, stronger_p()), tmp_path / "logo.svg"
    page.write_text("<html></html>")
    refused = {
        "no catalogue 'rossi-x'": OwnCopy(only=["rossi-x"]),
        "absent.json is not a file": OwnCopy(catalogs=[tmp_path / "absent.json"]),
        "same id": OwnCopy(catalogs=[edition, edition]),
        "--name": OwnCopy(name=" "),
        "not a PNG": OwnCopy(logo=page),
    }
    for words, own in refused.items():
        with pytest.raises(BuildError, match=words):
            build_site(tmp_path / "site", own=own)


def test_a_logo_is_known_by_its_content(tmp_path):
    logo = tmp_path / "logo.svg"
    logo.write_bytes(b"\x89PNG\r\n\x1a\n")
    assert branding(None, logo).options == {"logo": "logo.png"}
