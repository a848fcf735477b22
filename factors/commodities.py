"""What a bushel weighs."""

from decimal import Decimal

BUSHEL_WEIGHTS = {  # lb/bu; a throughput may state its own.
    "corn": Decimal(56),
    "soybeans": Decimal(60),
    "wheat": Decimal(60),
    "durum": Decimal(60),
    "sorghum": Decimal(56),
    "barley": Decimal(48),
    "oats": Decimal(32),
    "rye": Decimal(56),
    "rough rice": Decimal(45),
    "canola": Decimal(50),
    "flaxseed": Decimal(56),
    "sunflower": Decimal(28),
}
_OTHER_NAMES = {
    "maize": "corn",
    "yellow corn": "corn",
    "shelled corn": "corn",
    "soybean": "soybeans",
    "soy": "soybeans",
    "soya": "soybeans",
    "durum wheat": "durum",
    "milo": "sorghum",
    "grain sorghum": "sorghum",
    "oat": "oats",
    "paddy": "rough rice",
    "paddy rice": "rough rice",
    "flax": "flaxseed",
    "sunflowers": "sunflower",
}


def read_commodity(text: str) -> str:
    """The listed name of a commodity. One that is not listed keeps the user's words."""
    words = " ".join(text.split())
    name = _OTHER_NAMES.get(words.lower(), words.lower())
    return name if name in BUSHEL_WEIGHTS else words
