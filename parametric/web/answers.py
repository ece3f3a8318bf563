"""What the page is told of a draft: the verdict at once, and then what takes longer to find."""

import hashlib
import threading
from collections.abc import Callable
from dataclasses import asdict
from typing import Any

from parametric.api.designs import size
from parametric.axial.design import AxialDesign
from parametric.axial.sizing import AxialSizing
from parametric.core.names import safe_stem
from parametric.core.progress import tell
from parametric.core.remedies import without_remedies
from parametric.core.sizing import PALETTE, Sizing
from parametric.errors import InfeasibleError, InputError, Remedy
from parametric.families import FAMILIES
from parametric.report.page import asset
from parametric.web.drafts import Written
from parametric.web.entries import as_entries
from parametric.web.faults import faults_of, in_labels, removal, without_origin
from parametric.web.tables import understood

Answer = dict[str, Any]

# The families' scripts by checksum, as modules that make a `family` of the page's `data`.
SCRIPTS: dict[str, str] = {}
# Verdicts take turns: those that wait are mostly stale by their turn, and are then dropped.
_turn = threading.Lock()


def verdict(written: Written) -> Answer:
    answer: Answer = {
        "text": written.text,
        "entries": written.form and written.entries(),
        "stem": safe_stem(str(written.keys["name"])),
        "tables": [name for _, name in written.named_tables() if name in written.tables],
    }
    with _turn, without_remedies():
        tell("Sizing")
        try:
            design = written.load()
            answer["filled"] = as_entries(design.to_json())
            return answer | _sized(size(design), written)
        except InfeasibleError as error:
            cause = in_labels(without_origin(error.cause), written.form)
            return answer | {"state": "refused", "cause": cause}
        except InputError as error:
            remedy = removal(error, written)
            return answer | {
                "state": "wrong",
                "faults": [asdict(fault) for fault in faults_of(error, written)],
                "remedies": [_remedy(remedy, written)] if remedy else [],
            }


def _sized(sizing: Sizing, written: Written) -> Answer:
    from parametric.web.meshes import packed  # with NumPy, which the server starts without

    tell("Drawing")
    page, units = FAMILIES[sizing.design.kind].page(sizing), sizing.design.units
    name = hashlib.sha256(page.script.encode()).hexdigest()[:16]
    if name not in SCRIPTS:
        shared = asset("parametric.report", "bench.js")
        SCRIPTS[name] = f"export default (data) => {{\n{shared}\n{page.script}\nreturn family;\n}};"
    return {
        "state": "sized",
        "summary": sizing.summary(),
        "promise": sizing.promise(),
        "warnings": [in_labels(warning, written.form) for warning in sizing.warnings],
        "gap": _gap(sizing),
        "figures": [asdict(figure) for figure in page.figures],
        "script": name,
        "data": {
            **page.data,
            "units": {"name": units.value, "tenthsOfMm": int(units.scale * 10)},
            "palette": PALETTE,
        },
        **packed(sizing.parts()),
    }


def _gap(sizing: Sizing) -> list[str] | None:
    """Its ends as they would be typed, for when the table that gives them is removed."""
    if not isinstance(sizing, AxialSizing):
        return None
    ends = sizing.demand.gap_min, sizing.demand.gap_max
    return [sizing.design.units.number(end, 6) for end in ends]


def _remedy(remedy: Remedy, written: Written) -> Answer:
    return {"text": in_labels(remedy.text, written.form), "keys": as_entries(remedy.keys)}


def remedies(written: Written) -> Answer:
    try:
        size(written.load())
    except InfeasibleError as error:
        return {"remedies": [_remedy(remedy, written) for remedy in error.remedies]}
    return {"remedies": []}


def working(written: Written) -> Answer:
    return asdict(size(written.load()).explain())


def comparison(written: Written) -> Answer:
    from parametric.api.comparison import compare

    if not isinstance(design := written.load(), AxialDesign):
        return {"table": None}
    compared = compare(design)
    result, (table,) = compared.to_json(), compared.explain().tables
    return {
        "table": asdict(table),
        "recommendation": result["recommendation"],
        "options": [
            {
                "title": option["title"],
                "recommended": option["option"] == result["recommended"],
                "entries": option["keys"] and as_entries({"name": design.name, **option["keys"]}),
            }
            for option in result["options"]
        ],
    }


QUESTIONS: dict[str, Callable[[Written], Answer]] = {
    "verdict": verdict,
    "tables": understood,
    "remedies": remedies,
    "working": working,
    "comparison": comparison,
}
