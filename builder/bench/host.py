"""One server for the site and for stock Pyodide, with the same compression and cache headers."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

from builder.bytecode import PYODIDE
from builder.output import compressed_copies, write_site
from builder.server import StaticHandler, address, open_server
from builder.site import build_site

STOCK_FILES = ("pyodide.mjs", "pyodide.asm.mjs", "pyodide.asm.wasm", "python_stdlib.zip", "pyodide-lock.json")
STOCK_PAGE = b"""<!doctype html><link rel="icon" href="data:,"><body><script type="module">
import { loadPyodide } from "./assets/pyodide.mjs";
const number = (await loadPyodide()).runPython("6 * 7");
document.body.innerHTML = `<p id="answer">${number}</p>`;
</script>"""


class Host(NamedTuple):
    site: str
    stock: str
    sent: list[Path]
    """Every file asked for, in order."""


def packed(file: Path, extension: str) -> Path:
    """The compressed copy, where the build makes one."""
    copy = file.with_name(f"{file.name}.{extension}")
    return copy if copy.exists() else file


def _handler(sent: list[Path]) -> type[StaticHandler]:
    class BrotliHandler(StaticHandler):
        def do_GET(self) -> None:
            file = Path(self.translate_path(self.path))
            if not file.is_file():
                return self.send_error(404)
            sent.append(file)
            copy = packed(file, "br")
            self.send_response(200)
            self.send_header("Content-Type", self.guess_type(file))
            self.send_header("Content-Length", str(copy.stat().st_size))
            if copy != file:
                self.send_header("Content-Encoding", "br")
            self.end_headers()
            self.wfile.write(copy.read_bytes())
            return None

    return BrotliHandler


@contextmanager
def hosting(folder: Path) -> Iterator[Host]:
    print("Building and compressing ...", flush=True)
    build_site(folder / "site", compress=True)
    stock = {
        "index.html": STOCK_PAGE,
        **{f"assets/{name}": (PYODIDE / name).read_bytes() for name in STOCK_FILES},
    }
    write_site(folder / "stock", stock | compressed_copies(stock))
    sent: list[Path] = []
    with open_server(folder, 0, _handler(sent)) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield Host(f"{address(server)}site/index.html", f"{address(server)}stock/index.html", sent)
        finally:
            server.shutdown()
