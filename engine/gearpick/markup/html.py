"""Builds HTML that is escaped by construction: only `Html` goes in as it is."""

import re
from collections.abc import Iterable
from functools import cache
from typing import Literal

_VOID = frozenset(("input", "br", "hr", "img", "link", "meta", "col"))


class Html(str):
    __slots__ = ()


Child = str | Literal[False] | Iterable["Child"] | None


def escape(text: str) -> str:
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;").replace('"', "&quot;")


def join(*children: Child) -> Html:
    parts: list[str] = []
    for child in children:
        if isinstance(child, str):
            parts.append(child if isinstance(child, Html) else escape(child))
        elif child:
            parts.append(join(*child))
    return Html("".join(parts))


def h(selector: str, /, *children: Child, **attributes: str | float | None) -> Html:
    """`h("p.note", "text", aria_live="polite")`. An attribute that is None or False is left out."""
    tag, opening = _opening(selector)
    for name, value in attributes.items():
        if value is None or value is False:
            continue
        opening += " " + name.rstrip("_").replace("_", "-")
        if value is not True:
            opening += f'="{escape(value) if isinstance(value, str) else round(value, 2)}"'
    return Html(f"{opening}>" if tag in _VOID else f"{opening}>{join(*children)}</{tag}>")


def as_formula(text: str) -> Html:
    """Lowers what follows `_`, and raises a number or name that follows `^`."""
    lowered = re.sub(r"_(\w+)", r"<sub>\1</sub>", escape(text))
    return Html(re.sub(r"\^(\w+(?:[.,]\d+)?)(?![\w<])", r"<sup>\1</sup>", lowered))


@cache
def _opening(selector: str) -> tuple[str, str]:
    tag, *classes = selector.split(".")
    return tag, f'<{tag} class="{escape(" ".join(classes))}"' if classes else f"<{tag}"
