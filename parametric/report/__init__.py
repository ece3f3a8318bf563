"""The self-contained HTML page of a build."""
