from django.core.exceptions import ValidationError

LONGEST = 2000


def checked_words(field: str, text: str, *, if_blank: str = "", longest: int = LONGEST) -> str:
    """Free text, ready to store. With `if_blank`, it is required and that is the message."""
    text = text.replace("\r\n", "\n").strip()
    if if_blank and not text:
        raise ValidationError({field: if_blank})
    if len(text) > longest:
        raise ValidationError({field: f"Use at most {longest:,} characters, not {len(text):,}."})
    if "\0" in text:
        raise ValidationError({field: "Text cannot hold a null character."})
    return text
