"""Oblique washer pairs, which bring a bevel pinion's axis onto its wheel's (Shoobidov et al.)."""
