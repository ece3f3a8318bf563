"""A part that can be milled from one side, described as heights over a plan."""

from dataclasses import dataclass

from parametric.geometry.curves import Contour

THROUGH = 0.0


@dataclass(frozen=True)
class Patch:
    """Inside `contour`, the part stands `height` above its flat face."""

    contour: Contour
    height: float


@dataclass(frozen=True)
class Relief:
    """A blank of one height, and patches laid on it in order: a later one covers an earlier one.

    Nothing stands outside the blank, so a patch that reaches an edge should overshoot it. Contours
    may cross, but must not touch or run along each other.
    """

    blank: Patch
    patches: tuple[Patch, ...]
