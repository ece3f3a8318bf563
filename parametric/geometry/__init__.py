"""Plane geometry of lines and true arcs, shared by solids and drawings."""
