"""Stepped ring pairs, which set an axial clearance (Bostan et al.; patent MD 1217)."""
