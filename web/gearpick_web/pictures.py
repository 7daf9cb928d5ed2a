"""Small line drawings for the opening screen."""

from gearpick.markup.html import Html, h


def _circle(x: float, y: float, radius: float) -> str:
    return f"M{x - radius} {y}a{radius} {radius} 0 1 0 {2 * radius} 0a{radius} {radius} 0 1 0 {-2 * radius} 0"


# The housing, then shafts and gears.
_REDUCERS = {
    "rossi-p": (
        "M24 12a10 10 0 0 1 18 0l8 20a18 18 0 1 1-34 0z",
        _circle(33, 39, 9) + _circle(33, 16, 3) + "M31 30v-3h4v3M47 50l13 8",
    ),
    "rossi-gx": (
        "M8 14h26v38H8zM34 28h10v20H34zM5 52h32v4H5z",
        "M1 22h7M44 34h19M44 42h19M48 42l3-8M54 42l3-8",
    ),
    "rossi-l": ("M15 15h34v34H15z", "M32 3v17M32 49v12M3 32h18M24 20h18l-5 6h-8zM21 23v18l6-5v-8z"),
    "rossi-sm": ("M6 14h14v36H6zM20 18h22v28H20zM42 14h5v36h-5z", "M47 28h14v8H47M6 28h9v8H6M27 18v28"),
    "rep": (
        _circle(32, 32, 25),
        _circle(32, 32, 6) + _circle(32, 17, 8) + _circle(19, 39.5, 8) + _circle(45, 39.5, 8),
    ),
}


def _picture(body: str, detail: str) -> Html:
    return h(
        "svg.picture",
        h("path.body", d=body),
        h("path.detail", d=detail),
        viewBox="0 0 64 64",
        aria_hidden="true",
    )


def reducer_picture(procedure: str) -> Html:
    return _picture(*_REDUCERS.get(procedure, _REDUCERS["rep"]))


def machine_picture() -> Html:
    belt = "M12 34h40a9 9 0 0 1 0 18H12a9 9 0 0 1 0-18zM16 19h18v15H16z"
    return _picture(belt, _circle(12, 43, 3) + _circle(52, 43, 3) + "M40 25h15M50 20l5 5l-5 5")
