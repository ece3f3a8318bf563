"""Shimless: parts that are turned to set a gearbox, in place of shim packs."""
