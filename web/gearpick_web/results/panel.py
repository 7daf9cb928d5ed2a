"""The order of the result's cards, and the answer that carries them to the page."""

from gearpick.markup.checks import verdict_badge
from gearpick.markup.html import Html, h, join
from gearpick.markup.plots import duty_plot
from gearpick_web.results.alternatives import alternatives_card
from gearpick_web.results.answer import advice_cards, answer_card
from gearpick_web.results.checks import checks_card
from gearpick_web.results.findings import assumptions_card, findings_card, sources
from gearpick_web.results.settling import may_do_card, typed_figures_card
from gearpick_web.results.view import ResultView
from gearpick_web.worker import Answer


def result_answer(view: ResultView) -> Answer:
    shown, locale = view.shown, view.locale
    case = shown.case if shown else next(iter(view.result.cases), None)
    plot = duty_plot(case, shown, locale) if case else None
    is_cycle = bool(case and case.procedure.duty == "servo")
    plot_card = plot and h("div.card.cycle-plot" if is_cycle else "div.card", plot, id="plot")
    cards = join(
        answer_card(view),
        advice_cards(view),
        is_cycle and plot_card,
        may_do_card(view),
        checks_card(view, shown) if shown else None,
        typed_figures_card(view),
        alternatives_card(view),
        not is_cycle and plot_card,
        findings_card(view, shown) if shown else None,
        assumptions_card(view, case) if case else None,
        sources(view),
    )
    return {
        "regions": {"result": cards, "peek": _peek(view), "plot": plot if is_cycle else ""},
        "announcement": _announcement(view),
        "faults": [],
    }


def _peek(view: ResultView) -> Html:
    if view.shown is None:
        return h("b", view.locale("result.none"))
    return join(verdict_badge(view.shown.verdict, view.locale), h("b", view.shown.designation))


def _announcement(view: ResultView) -> str:
    if view.shown is None:
        return view.locale("result.none")
    return f"{view.shown.designation}: {view.locale(f'core.verdict.{view.shown.verdict}')}"
