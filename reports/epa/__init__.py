"""EPA’s formats: CERS 2.0 for its Emissions Inventory System, and FF10_POINT for SMOKE."""
