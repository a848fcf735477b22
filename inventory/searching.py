"""Finding a row by some words. Case is folded here, as SQLite folds only ASCII letters."""

from functools import lru_cache
from typing import Any

from django.db import models

LONGEST = 450  # With a name beside it, PostgreSQL can index this much of any script.


@lru_cache(maxsize=4096)
def fold(text: str) -> str:
    """Text as it is compared: in any letter case, with any spacing."""
    return " ".join(text.casefold().split())


def search_text(*parts: str) -> str:
    """The first part leads, so the text also sorts by it."""
    return "  ".join(map(fold, parts))[:LONGEST]


def having_words(words: str) -> models.Q:
    return models.Q(*(("search__contains", word) for word in fold(words).split()))


class SearchField(models.TextField):
    """Holds the `search_text` of a model's `searched` fields, however the row is saved."""

    def pre_save(self, model_instance: Any, add: bool) -> str:
        text = search_text(*(getattr(model_instance, name) for name in model_instance.searched))
        setattr(model_instance, self.attname, text)
        return text
