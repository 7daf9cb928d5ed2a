"""A static host on loopback, for trying the site and for the tests."""

import sys
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

from builder.workspace import BuildError

DEFAULT_PORT = 8000
LOOPBACK = "127.0.0.1"
# Stated here because Python takes them from the registry on Windows, where .js can be text/plain.
MEDIA_TYPES = {
    ".css": "text/css",
    ".html": "text/html; charset=utf-8",
    ".js": "text/javascript",
    ".svg": "image/svg+xml",
    ".txt": "text/plain; charset=utf-8",
    ".wasm": "application/wasm",
    ".webmanifest": "application/manifest+json",
}


class StaticHandler(SimpleHTTPRequestHandler):
    protocol_version = "HTTP/1.1"
    disable_nagle_algorithm = True
    extensions_map = MEDIA_TYPES

    def send_response(self, code: int, message: str | None = None) -> None:
        super().send_response(code, message)
        never_changes = code == 200 and "/assets/" in self.path
        self.send_header("Cache-Control", "max-age=31536000, immutable" if never_changes else "no-cache")

    def log_message(self, format: str, *args: object) -> None:
        """Stay quiet."""


class Server(ThreadingHTTPServer):
    request_queue_size = 64
    # On Windows this option would let two servers share a port.
    allow_reuse_address = sys.platform != "win32"

    def handle_error(self, request: object, client_address: object) -> None:
        """Browsers drop connections as they please: report only other faults."""
        if not isinstance(fault := sys.exception(), ConnectionError):
            print(f"A request failed: {fault!r}", file=sys.stderr)


def open_server(folder: Path, port: int | None, handler: type[StaticHandler] = StaticHandler) -> Server:
    """A server bound to `port`; without one, to the default or else a free port."""
    serve_folder = partial(handler, directory=str(folder))
    try:
        return Server((LOOPBACK, DEFAULT_PORT if port is None else port), serve_folder)
    except OSError as error:
        if port is None:
            return Server((LOOPBACK, 0), serve_folder)
        raise BuildError(f"Cannot serve on port {port}: {error.strerror}. Try another --port.") from None


def address(server: Server) -> str:
    return f"http://{LOOPBACK}:{server.server_port}/"
