"""How people group operations, and the industries that the catalogue covers."""

STAGES = {
    "receiving": "Receiving",
    "quarrying": "Quarrying",
    "handling": "Handling",
    "drying": "Drying",
    "cleaning": "Cleaning",
    "storage": "Storage",
    "crushing": "Crushing",
    "screening": "Screening",
    "milling": "Milling and processing",
    "shipping": "Shipping",
    "roads": "Roads and piles",
    "fuel": "Fuel burning",
    "other": "Other",
}

# By the part of a source's key before the dot.
GRAIN_INDUSTRIES = {
    "elevator": "Grain elevators",
    "feed": "Feed mills",
    "wheat": "Wheat flour mills",
    "corn-dry": "Corn dry mills",
    "corn-wet": "Corn wet mills",
    "rice": "Rice mills",
    "durum": "Durum mills",
    "rye": "Rye mills",
    "oat": "Oat mills",
    "soybean": "Soybean mills",
    "malt": "Barley malting",
    "model": "Corn pit models",
}
INDUSTRIES = GRAIN_INDUSTRIES | {
    "alfalfa": "Alfalfa dehydrating",
    "stone": "Crushed stone",
    "mineral": "Pulverized minerals",
    "road": "Roads",
    "pile": "Storage piles",
    "fuel": "Fuel burning",
    "measured": "Measured emissions",
    "own": "Own factors",
}
