"""Dimension chains: reading them, and their worst-case and statistical stack-up."""
