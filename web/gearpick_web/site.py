"""The site's fixed HTML. The build runs this, so that every form is there before Python has loaded."""

import hashlib
import json
import pkgutil
from collections.abc import Mapping
from importlib import import_module
from typing import NamedTuple

from gearpick.markup.html import Html, h
from gearpick.messages import ENGLISH, LANGUAGES, Locale
from gearpick.registry import catalog_ids
from gearpick_web import screens
from gearpick_web.chrome import chrome, footer, header

CONTENT_SECURITY_POLICY = (
    "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; style-src 'self'; connect-src 'self'; "
    "worker-src 'self' blob:; img-src 'self' data:; manifest-src 'self'; frame-src 'self'; "
    "base-uri 'none'; form-action 'none'"
)


class SiteOptions(NamedTuple):
    assets: Mapping[str, str] = {"main.js": "main.js", "main.css": "main.css"}
    """From an entry's name to its built address."""
    preload: tuple[str, ...] = ()
    brand: str = "Gearpick"
    logo: str = "icon.svg"


def static_files(options: SiteOptions) -> dict[str, str]:
    by_language = {language: fragments(options, Locale(language)) for language in LANGUAGES}
    # A folder for each build, so that a cached fragment never meets a newer shell.
    folder = f"screens/{hashlib.sha256(json.dumps(by_language).encode()).hexdigest()[:10]}/"
    files: dict[str, str] = {
        f"{folder}{language}/{name}.html": html
        for language, named in by_language.items()
        for name, html in named.items()
    }
    return {**files, "index.html": _index(options, folder, by_language["en"])}


def fragments(options: SiteOptions, locale: Locale) -> dict[str, Html]:
    found = {"chrome": chrome(options.brand, options.logo, locale)}
    for module in pkgutil.iter_modules(screens.__path__):
        screen = import_module(f"{screens.__name__}.{module.name}")
        if hasattr(screen, "fragments"):
            found |= screen.fragments(locale)
    return found


def _index(options: SiteOptions, folder: str, english: Mapping[str, Html]) -> str:
    # The catalogues' forms travel with the page: a link to a case then needs no further request.
    inlined = ["home", *(f"form-{each}" for each in catalog_ids())]
    body = h(
        "body",
        header(options.brand, options.logo, ENGLISH),
        h("main", h("noscript", ENGLISH("shell.needs_script"))),
        footer(ENGLISH),
        h("div.unseen", id="announcer", role="status"),
        h("div.toasts", id="toasts", role="status"),
        (h("template", english[name], id=f"fragment-{name}") for name in inlined),
        data_brand=options.brand,
        data_fragment_folder=folder,
        data_fragments=" ".join(english),
    )
    return f"<!doctype html>\n{h('html', _head(options), body, lang='en')}\n"


def _head(options: SiteOptions) -> Html:
    return h(
        "head",
        h("meta", charset="utf-8"),
        h("meta", http_equiv="Content-Security-Policy", content=CONTENT_SECURITY_POLICY),
        h("meta", name="viewport", content="width=device-width, initial-scale=1"),
        h("meta", name="description", content=ENGLISH("home.lead")),
        h("title", options.brand),
        h("link", rel="stylesheet", href=options.assets["main.css"]),
        h("script", type="module", src=options.assets["main.js"]),
        (h("link", rel="modulepreload", href=module) for module in options.preload),
        h("link", rel="icon", href=options.logo),
        h("link", rel="apple-touch-icon", href="icon-180.png"),
        h("link", rel="manifest", href="manifest.webmanifest"),
    )
