class TooLarge(ValueError):
    """The format cannot hold this much."""
