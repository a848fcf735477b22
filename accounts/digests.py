import hashlib


def digest(secret: str) -> str:
    """What we store of a random secret. Unlike a password, it needs no salt and no slow hash."""
    return hashlib.sha256(secret.encode(errors="replace")).hexdigest()
