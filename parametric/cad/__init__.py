"""Solids and their export. Importing CadQuery takes seconds, so only modelling comes here."""
