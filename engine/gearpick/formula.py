"""A formula is written once: the same text is computed and shown."""

import math
import re
from collections.abc import Callable, Iterable, Mapping
from typing import NamedTuple

from gearpick.figures import Figure
from gearpick.messages import Locale
from gearpick.units import NUMBER, Dimension, tidy

_FUNCTIONS = {
    "pi": math.pi,
    "sqrt": math.sqrt,
    "ln": math.log,
    "exp": math.exp,
    "sin": lambda degrees: math.sin(math.radians(degrees)),
    "cos": lambda degrees: math.cos(math.radians(degrees)),
    "tan": lambda degrees: math.tan(math.radians(degrees)),
    "abs": abs,
    "min": min,
    "max": max,
}
_TOKEN = r"\d+\.?\d*(?:e-?\d+)?|[A-Za-z]\w*|\s*\*\*\s*|\S"
_SIGNS = {"**": "^", "*": "·", "-": "−", ",": ";", "pi": "π", "sqrt": "√"}
_GREEK = {"eta": "η", "alpha": "α", "beta": "β", "mu": "μ", "omega": "ω", "phi": "φ", "rho": "ρ", "tau": "τ"}
_TERMS_SHOWN = 6


class Formula:
    """`Formula("M_req = M_2 * f_s", TORQUE)(M_2=980, f_s=1.5)` is a Figure that can show its working.

    The text is a Python expression. What follows a name's `_` is a subscript, Greek letters are spelt out
    (`eta`, `Delta_s`) and angles are in degrees. Arithmetic that fails gives NaN, which no check passes.
    """

    def __init__(self, text: str, dimension: Dimension = NUMBER) -> None:
        self.symbol, self.expression = text.split(" = ")
        self.dimension = dimension
        self._function: Callable[..., float] | None = None

    def __call__(self, **arguments: float) -> Figure:
        # Filled in here, which takes half the time of calling Figure: this is the engine's busiest line.
        figure = float.__new__(Figure, tidy(self._compute(arguments)))
        figure.dimension = self.dimension
        figure.symbol = self.symbol
        figure.source = None
        figure.derivation = (self, (arguments,))
        return figure

    def total(self, terms: Iterable[Mapping[str, float]]) -> Figure:
        """The sum of the expression over several sets of arguments, shown with Σ."""
        terms = tuple(terms)
        figure = Figure(tidy(sum(map(self._compute, terms))), self.dimension, self.symbol)
        figure.derivation = (self, terms)
        return figure

    def _compute(self, arguments: Mapping[str, float]) -> float:
        if self._function is None:
            names = {name for name in re.findall(_TOKEN, self.expression) if name[0].isalpha()}
            parameters = ", ".join(names - _FUNCTIONS.keys())
            # Only the engine's own literals come here, never a user's or a catalogue's text.
            self._function = eval(f"lambda {parameters}: {self.expression}", dict(_FUNCTIONS))
        try:
            value = self._function(**arguments)
        except (ArithmeticError, ValueError):
            return math.nan
        return math.nan if isinstance(value, complex) else value

    def written(self, locale: Locale, arguments: Mapping[str, float] | None = None) -> str:
        """The right-hand side in symbols or, given arguments, in numbers."""

        def write(match: re.Match[str]) -> str:
            token = match[0].strip()
            if token[0].isdigit():
                return locale.number(float(token), digits=8)
            if arguments and token in arguments:
                number = locale.number(arguments[token], digits=5)
                return f"({number})" if arguments[token] < 0 else number
            return _SIGNS.get(token) or written_symbol(token)

        return re.sub(_TOKEN, write, self.expression)


def written_symbol(name: str) -> str:
    letter, mark, subscript = name.partition("_")
    if letter == "Delta":
        return "Δ" + written_symbol(subscript)
    return _GREEK.get(letter, letter) + mark + _GREEK.get(subscript, subscript)


class Step(NamedTuple):
    """One line of working. Subscripts in `symbol` and `expression` are marked with `_`."""

    symbol: str
    expression: str
    numbers: str
    value: str
    source: str

    def __str__(self) -> str:
        parts = filter(None, (self.symbol, self.expression, self.numbers, self.value))
        line = " = ".join(parts).replace("_", "")
        return f"{line} ({self.source})" if self.source else line


def working(figures: Iterable[float | None], locale: Locale) -> list[Step]:
    """The steps that lead to these figures, each after those that it uses."""
    steps: dict[Step, None] = {}
    seen: set[int] = set()

    def visit(figure: float | None) -> None:
        if not isinstance(figure, Figure) or id(figure) in seen or not (figure.derivation or figure.source):
            return
        seen.add(id(figure))
        for arguments in figure.derivation[1][:_TERMS_SHOWN] if figure.derivation else ():
            for argument in arguments.values():
                visit(argument)
        steps[_step(figure, locale)] = None

    for each in figures:
        visit(each)
    return list(steps)


def _step(figure: Figure, locale: Locale) -> Step:
    expression = numbers = ""
    if figure.derivation:
        formula, terms = figure.derivation
        expression = formula.written(locale) if len(terms) == 1 else f"Σ {formula.written(locale)}"
        numbers = " + ".join(formula.written(locale, term) for term in terms[:_TERMS_SHOWN])
        numbers += " + …" if len(terms) > _TERMS_SHOWN else ""
    # Formulas hold in the default units, so the working stays in them and adds the reader's.
    value = locale.amount(figure, digits=5, unit=figure.dimension.unit)
    if figure.dimension.shown_in(locale.units) != figure.dimension.unit:
        value += f" = {locale.amount(figure, digits=5)}"
    source = locale.text(figure.source) if figure.source else ""
    return Step(written_symbol(figure.symbol), expression, numbers, value, source)
