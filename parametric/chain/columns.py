"""The headings and words that designers' stack-up tables use."""

from collections.abc import Collection

from parametric.chain.links import Distribution
from parametric.inputs.tables import UNIT_HEADINGS, Schema


def _names(text: str) -> tuple[str, ...]:
    return tuple(name.strip() for name in text.split(","))


def _is_header(keys: Collection[str]) -> bool:
    has_size = "nominal" in keys or "dimension" in keys
    has_limits = "max" in keys and "min" in keys
    return (has_size and len(keys) > 1) or (has_limits and len(keys) > 2)


SCHEMA = Schema(
    columns={
        "name": _names(
            "name, description, link name, part name, dimension name, feature, component, part,"
            "link, label, contributor, element, bezeichnung, benennung, beschreibung, bauteil,"
            "désignation, наименование, название, звено, item, id"
        ),
        # Some tables name their links under this heading, and others give their sizes.
        "dimension": _names("dimension, dim, maß"),
        "nominal": _names(
            "nominal, nom, size, nominal size, nominal value, nominal dimension, nominal dim,"
            "basic size, basic, value, length, nennmaß, номинал, размер"
        ),
        "upper": _names(
            "upper, upper deviation, upper dev, upper tolerance, upper tol, tol upper, es,"
            "tolerance upper, oberes abmaß, верхнее отклонение"
        ),
        "lower": _names(
            "lower, lower deviation, lower dev, lower tolerance, lower tol, tol lower, ei,"
            "tolerance lower, unteres abmaß, нижнее отклонение"
        ),
        "plus": _names(
            "+tol, tol+, plus, +, plus tol, tol plus, +tolerance, tolerance+, plus tolerance,"
            "tolerance plus, pos tol, positive tolerance"
        ),
        "minus": _names(
            "-tol, tol-, minus, -, minus tol, tol minus, -tolerance, tolerance-, minus tolerance,"
            "tolerance minus, neg tol, negative tolerance"
        ),
        "tolerance": _names("tolerance, tol, ±tol, tol±, ±tolerance, tolerance±, toleranz, допуск"),
        # Some tables give tolerances under this heading, and others directions.
        "plus_minus": _names("±, plus minus"),
        "band": _names(
            "band, tolerance band, tol band, total tolerance, total tol, tolerance total,"
            "tol total, tolerance width, tolerance range, toleranzbreite"
        ),
        "fit": _names("fit, class, iso, iso 286, iso fit, tolerance class, passung"),
        "max": _names("max, maximum, upper limit, max size, max limit, usl, höchstmaß"),
        "min": _names("min, minimum, lower limit, min size, min limit, lsl, mindestmaß"),
        "direction": _names(
            "direction, dir, sign, sense, polarity, vector, add sub, add subtract, effect,"
            "effect on gap, richtung, vorzeichen, знак, направление"
        ),
        "sensitivity": _names("sensitivity, sens, factor, multiplier, faktor"),
        "quantity": _names("quantity, qty, no off, count, anzahl, menge, количество"),
        "included": _names("include, included, use, active"),
        "unit": UNIT_HEADINGS,
        "distribution": _names("distribution, dist, verteilung"),
        "cpk": _names("cpk, cp"),
        "expansion": _names(
            "expansion, cte, alpha, α, thermal expansion, expansion coefficient,"
            "thermal coefficient, ausdehnungskoeffizient"
        ),
    },
    is_header=_is_header,
    expected="name, nominal, upper, lower, direction",
    text_columns=("name",),
    plain_numbers=("direction", "sensitivity", "quantity", "included", "cpk", "expansion"),
)
TOLERANCE_KEYS = ("upper", "lower", "plus", "minus", "tolerance", "band", "fit", "max", "min")

DIRECTIONS = {
    **dict.fromkeys(
        _names("+, plus, positive, pos, add, increasing, increases, increase, inc, positiv"), 1
    ),
    **dict.fromkeys(
        _names("-, minus, negative, neg, subtract, sub, decreasing, decreases, decrease, dec"), -1
    ),
    "negativ": -1,
    **dict.fromkeys(_names("увеличивающее, ув"), 1),
    **dict.fromkeys(_names("уменьшающее, ум"), -1),
}
DISTRIBUTIONS = {
    **dict.fromkeys(_names("normal, gauss, gaussian"), Distribution.NORMAL),
    **dict.fromkeys(_names("uniform, rectangular, flat"), Distribution.UNIFORM),
    **dict.fromkeys(_names("triangular, triangle, simpson"), Distribution.TRIANGULAR),
}
ONCE = _names("1, y, yes, true, x, ja, да")
# These are compared with a row's name in folded case.
TOTALS = _names(
    "total, totals, grand total, subtotal, sum, σ, result, resultant, closing, closing link,"
    "closing dimension, worst case, rss, summe, gesamt, ergebnis, schliessmass, итого, сумма"
)
RESULTS = _names("gap, clearance, float, play, endplay, stack, spiel, spalt, зазор")
REMARKS = _names("note, notes, remark, remarks, hinweis, примечание")
