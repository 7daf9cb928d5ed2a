"""Runs the site's own views to make its HTML."""

import json
import os
import sys
from pathlib import Path

from builder.workspace import ROOT, Files, run

# In a process of its own, so that each build imports the views of its own `web` folder afresh.
RENDER = """
import json, sys
from gearpick.registry import use_catalogs
use_catalogs(*sys.argv[1:], alone=bool(sys.argv[1:]))
from gearpick_web.site import SiteOptions, static_files
options = json.load(sys.stdin)
options["preload"] = tuple(options["preload"])
json.dump(static_files(SiteOptions(**options)), sys.stdout)
"""


def render_pages(web: Path, options: dict[str, object], catalogs: Path | None) -> Files:
    """`options` are fields of gearpick_web.site.SiteOptions. `catalogs` is a folder in place of catalogs/."""
    path = os.pathsep.join(map(str, (web, ROOT / "engine")))
    command = [sys.executable, "-c", RENDER, *([str(catalogs)] if catalogs else [])]
    printed = run(command, stdin=json.dumps(options), env={"PYTHONPATH": path})
    return {name: text.encode() for name, text in json.loads(printed).items()}
