"""Measures exported files. It sees files and targets only, never the builder."""
