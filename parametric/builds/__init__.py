"""Build folders: making them whole, describing them in a manifest, and verifying them."""
