"""Tables from published standards."""
