"""Files, tables and numbers as people write them."""
