"""The program's version, and the format of the JSON and build folders that it writes."""

__version__ = "0.1.0"
FORMAT = 1
