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
    return Html(_joined(children))


def h(selector: str, /, *children: Child, **attributes: str | float | None) -> Html:
    """`h("p.note", "text", aria_live="polite")`. An attribute that is None or False is left out."""
    opening, closing = _tags(selector)
    for name, value in attributes.items():
        if value is True:
            opening += _attribute(name)
        elif value is not None and value is not False:
            opening += f'{_attribute(name)}="{escape(value) if isinstance(value, str) else round(value, 2)}"'
    return Html(f"{opening}>{_joined(children)}{closing}" if closing else f"{opening}>")


def as_formula(text: str) -> Html:
    """Lowers what follows `_`, and raises a number or name that follows `^`."""
    lowered = re.sub(r"_(\w+)", r"<sub>\1</sub>", escape(text))
    return Html(re.sub(r"\^(\w+(?:[.,]\d+)?)(?![\w<])", r"<sup>\1</sup>", lowered))


def _joined(children: Iterable[Child]) -> str:
    parts: list[str] = []
    for child in children:
        if isinstance(child, Html):
            parts.append(child)
        elif child:
            parts.append(escape(child) if isinstance(child, str) else _joined(child))
    return "".join(parts)


@cache
def _tags(selector: str) -> tuple[str, str]:
    """The opening tag, still open for attributes, and the closing one."""
    tag, *classes = selector.split(".")
    opening = f'<{tag} class="{escape(" ".join(classes))}"' if classes else f"<{tag}"
    return opening, "" if tag in _VOID else f"</{tag}>"


@cache
def _attribute(keyword: str) -> str:
    return " " + keyword.rstrip("_").replace("_", "-")
