"""Eccentric bushes that correct a planet carrier's bores, fitted from readings (Nasonov et al.)."""
