"""A distributor's name and logo."""

import base64
from pathlib import Path
from typing import NamedTuple
from xml.etree import ElementTree

from builder.workspace import BuildError, Files

MAX_NAME_LENGTH = 40
MAX_LOGO_MEGABYTES = 1
_SIGNATURES = {b"\x89PNG\r\n\x1a\n": ("png", "image/png"), b"\xff\xd8\xff": ("jpg", "image/jpeg")}
# The logo keeps to the middle, since Android may cut the icon to a circle.
_ICON = (
    '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 512 512">'
    '<rect width="512" height="512" fill="#fff"/>'
    '<image x="86" y="86" width="340" height="340" href="data:{};base64,{}"/></svg>'
)


class Branding(NamedTuple):
    options: dict[str, str]
    """Fields of gearpick_web.site.SiteOptions."""
    files: Files


def branding(name: str | None, logo: Path | None) -> Branding:
    options = {} if name is None else {"brand": _checked_name(name)}
    if logo is None:
        return Branding(options, {})
    if not logo.is_file() or logo.stat().st_size > MAX_LOGO_MEGABYTES * 2**20:
        raise BuildError(f"--logo: {logo} is not a file of at most {MAX_LOGO_MEGABYTES} MB.")
    content = logo.read_bytes()
    extension, media_type = _kind(logo, content)
    icon = _ICON.format(media_type, base64.b64encode(content).decode()).encode()
    return Branding(
        {**options, "logo": f"logo.{extension}"}, {f"logo.{extension}": content, "icon.svg": icon}
    )


def _checked_name(name: str) -> str:
    name = " ".join(name.split())
    if not 0 < len(name) <= MAX_NAME_LENGTH or not name.isprintable():
        raise BuildError(f"--name: give 1 to {MAX_NAME_LENGTH} printable characters.")
    return name


def _kind(path: Path, content: bytes) -> tuple[str, str]:
    for signature, kind in _SIGNATURES.items():
        if content.startswith(signature):
            return kind
    try:
        is_svg = ElementTree.fromstring(content).tag == "{http://www.w3.org/2000/svg}svg"
    except (ElementTree.ParseError, LookupError, ValueError):
        is_svg = False
    if not is_svg:
        raise BuildError(f"--logo: {path} is not a PNG, a JPEG or an SVG with its xmlns.")
    return "svg", "image/svg+xml"
