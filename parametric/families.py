"""The families of compensators, by the `kind` that a design file gives."""

from parametric.core.family import Family

FAMILIES = {
    "rings": Family("parametric.rings"),
    "washers": Family("parametric.washers"),
    "carrier": Family("parametric.carrier"),
}
