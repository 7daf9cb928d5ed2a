import json
import re

import gearpick
from builder.reference import reference_pages
from support import ROOT

PAGES = [ROOT / "README.md", *ROOT.glob("docs/**/*.md")]


def test_the_generated_pages_are_current():
    stale = [
        path for path, text in reference_pages().items() if (ROOT / "docs" / path).read_text("utf-8") != text
    ]
    assert not stale, "Run: python build.py docs"


def test_every_link_leads_to_a_file():
    links = [
        (page, link)
        for page in PAGES
        for link in re.findall(r"\]\((?!https?:|#)([^)#]+)", page.read_text("utf-8"))
    ]
    assert links
    assert [(page.name, link) for page, link in links if not (page.parent / link).exists()] == []


def test_every_whole_case_in_the_docs_is_accepted():
    blocks = [
        block for page in PAGES for block in re.findall(r"```json\n(.*?)```", page.read_text("utf-8"), re.S)
    ]
    cases = [json.loads(block) for block in blocks if re.match(r'\{\s*"format": 1,\s*"catalog"', block)]
    assert cases
    assert all(gearpick.select(case).candidates for case in cases)
