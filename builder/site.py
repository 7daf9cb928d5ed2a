"""Builds the static site from its parts."""

from pathlib import Path

from builder.application import application_sources
from builder.bundle import bundle
from builder.environment import node
from builder.notices import third_party_notices
from builder.offline import app_files, service_worker
from builder.output import compressed_copies, write_site
from builder.pages import render_pages
from builder.runtime import build_runtime
from builder.workspace import ROOT, read_tree


def build_site(
    out: Path, *, web: Path = ROOT / "web", catalogs: Path = ROOT / "catalogs", compress: bool = False
) -> None:
    """Build into `out`. `web` holds gearpick_web/, shell/, styles/ and static/."""
    node()  # Installs Pyodide, whose files the first step reads.
    runtime = build_runtime(application_sources(web, catalogs))
    scripts = bundle(web, runtime.listing)
    options: dict[str, object] = {
        "assets": {entry: f"assets/{name}" for entry, name in scripts.entries.items()},
        "preload": [f"assets/{name}" for name in scripts.preload],
    }
    static = read_tree(ROOT / "web/static") | read_tree(web / "static")
    # In the order of writing: nothing refers to a file that is not there yet.
    files = {
        **{f"assets/{name}": content for name, content in (runtime.files | scripts.files).items()},
        **static,
        **app_files(static["icon.svg"]),
        "third-party-notices.txt": third_party_notices(scripts.packages),
        **render_pages(web, options),
    }
    files["sw.js"] = service_worker(scripts.service_worker, files)
    write_site(out, files | compressed_copies(files) if compress else files)
