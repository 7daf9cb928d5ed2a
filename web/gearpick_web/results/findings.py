"""What else there is to know of the shown unit, what was assumed, and where it all comes from."""

from gearpick.case import Case
from gearpick.markup.checks import fact_list
from gearpick.markup.html import Html, h
from gearpick.result import Candidate
from gearpick_web.results.view import ResultView
from gearpick_web.widgets import card, fold, icon, link_to

_OPEN_AT_FIRST = ("core.sheet.order", "core.sheet.motor")


def findings_card(view: ResultView, candidate: Candidate) -> Html:
    locale = view.locale
    folds = (
        fold(
            locale(section.name),
            fact_list(section.facts, locale),
            id=section.name,
            open=section.name in _OPEN_AT_FIRST,
        )
        for section in candidate.findings()
        if section.facts
    )
    sheet = h(
        "a.fold-link",
        locale("result.data_sheet"),
        icon("next"),
        href=link_to("nameplate", candidate.designation),
    )
    return h("div.card.folds", folds, sheet, id="findings")


def assumptions_card(view: ResultView, case: Case) -> Html | None:
    locale = view.locale
    chips = [
        h(
            "button.chip",
            f"{locale.text(field.label)}: ",
            h("b", locale.text(field.shown(value))),
            type="button",
            data_go_to=path,
        )
        for path, field, value, is_assumed in case.inputs()
        if is_assumed
    ]
    return card(locale("result.assumed"), h("div.chips", chips), id_="assumptions") if chips else None


def sources(view: ResultView) -> Html:
    citations = view.locale.text([case.procedure.catalog.citation for case in view.result.cases])
    return h("p.sources", citations and f"{citations}. ", view.locale("core.disclaimer"), id="sources")
