"""A QR code as SVG. In the browser, ask with `packages: ["segno"]`."""

import re

from gearpick.markup.html import Html, h

_QUIET_ZONE = 4


def qr_svg(text: str, label: str) -> Html | None:
    """None if the text is too long for a code. Black on white in every theme, as scanners need it."""
    import segno

    try:
        # A fixed mask spares the search through all eight, which takes seconds for a long link.
        code = segno.make_qr(text, error="L", mask=2, encoding="utf-8")
    except segno.DataOverflowError:
        return None
    runs = (
        f"M{run.start() + _QUIET_ZONE} {y}h{len(run[0])}v1h-{len(run[0])}z"
        for y, row in enumerate(code.matrix, _QUIET_ZONE)
        for run in re.finditer(b"\1+", bytes(row))
    )
    side = len(code.matrix) + 2 * _QUIET_ZONE
    return h(
        "svg.qr",
        h("rect", width=side, height=side, fill="#fff"),
        h("path", d="".join(runs), fill="#000"),
        viewBox=f"0 0 {side} {side}",
        shape_rendering="crispEdges",
        role="img",
        aria_label=label,
    )
