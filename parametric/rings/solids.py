"""The rings as CadQuery solids."""

from parametric.cad.solids import solids_of_reliefs as model

__all__ = ["model"]
