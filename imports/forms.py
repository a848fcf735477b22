import hashlib
import re
from collections import defaultdict
from collections.abc import Sequence
from typing import Any

from django import forms
from django.db.models import QuerySet

from accounts.models import Organization
from factors.catalogue import catalogue
from imports.answers import COLUMN, IGNORE, SKIP, Answers
from imports.grids.grid import check_bytes
from imports.reading.columns import COLUMNS
from imports.remarks import Question, Unreadable
from inventory.models.year import FIRST_YEAR, LAST_YEAR


class UploadForm(forms.Form):
    organization = forms.ModelChoiceField(Organization.objects.none(), empty_label=None)
    file = forms.FileField(
        help_text="CSV, TSV, XLSX, XLS or ODS, up to 50 MB.",
        widget=forms.FileInput(attrs={"accept": ".csv,.tsv,.txt,.xlsx,.xlsm,.xls,.ods"}),
        error_messages={"required": "Choose a file.", "empty": "The file is empty."},
    )

    def __init__(self, *args: Any, organizations: QuerySet[Organization], **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.only = organizations[0] if len(organizations) == 1 else None
        if self.only:
            del self.fields["organization"]
        else:
            self.fields["organization"] = forms.ModelChoiceField(organizations, empty_label=None)

    def clean_file(self) -> Any:
        file = self.cleaned_data["file"]
        try:
            check_bytes(file.size)
        except Unreadable as refusal:
            raise forms.ValidationError(str(refusal)) from None
        return file


class AnswersForm(forms.Form):
    """A field for each of the reader's questions, open or answered."""

    use_required_attribute = False

    def __init__(self, *args: Any, questions: Sequence[Question], **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        # Named for the question, so that an answer never reaches another after a new preview.
        self.questions = {_name(question): question for question in questions}
        for name, question in self.questions.items():
            self.fields[name] = _field(question)

    @property
    def open(self) -> list[forms.BoundField]:
        return [self[name] for name, question in self.questions.items() if not question.answer]

    @property
    def assumed(self) -> list[forms.BoundField]:
        return [self[name] for name, question in self.questions.items() if question.assumed]

    @property
    def settled(self) -> list[forms.BoundField]:
        return [self[name] for name, q in self.questions.items() if q.answer and not q.assumed]

    def answers(self) -> Answers:
        """What the user chose, or was shown as a guess and let stand."""
        answers = Answers()
        for name, question in self.questions.items():
            given = str(self.cleaned_data[name] or "")
            if given and (given != question.answer or (question.assumed and question.text)):
                answers = answers.adding(question.topic, question.text, given)
        return answers

    def changes_answers(self) -> bool:
        given = {name: str(value or "") for name, value in self.cleaned_data.items()}
        return any(given[name] not in ("", q.answer) for name, q in self.questions.items())


def _name(question: Question) -> str:
    if question.text is None:
        return question.topic
    return f"{question.topic}-{hashlib.sha256(question.text.encode()).hexdigest()[:12]}"


def _field(question: Question) -> forms.Field:
    common: dict[str, Any] = {
        "label": question.prompt,
        "help_text": question.hint,
        "initial": question.answer,
        "required": False,
    }
    choices: list[Any] = list(question.choices.items())
    if question.topic == COLUMN:
        choices = [(IGNORE, "Leave it out"), *_columns(question.answer)]
    elif question.topic == "source":
        choices = [(SKIP, "Leave its rows out"), *_sources(question.hint)]
    if choices:
        return forms.ChoiceField(
            choices=[("", "Choose")] * (not question.answer) + choices, **common
        )
    if question.topic == "year":
        return forms.IntegerField(min_value=FIRST_YEAR, max_value=LAST_YEAR, **common)
    return forms.CharField(max_length=200, widget=forms.TextInput({"list": "facilities"}), **common)


def _columns(current: str) -> list[Any]:
    groups = defaultdict(list)
    for key, column in COLUMNS.items():
        groups[column.scope.value].append((key, key))
    numbered = [] if current in ("", IGNORE, *COLUMNS) else [(current, current)]
    return [*numbered, *groups.items()]


def _sources(hint: str) -> list[Any]:
    """Those that the hint names come first."""
    named = set(re.findall(r"[a-z-]+\.[a-z-]+", hint))
    likely = [(s.key, f"{s.industry_name}: {s.name}") for s in catalogue().newest if s.key in named]
    groups = defaultdict(list, {"Likely": likely} if likely else {})
    for source in catalogue().newest:
        label = f"{source.name} (superseded)" if source.superseded else source.name
        groups[source.industry_name].append((source.key, label))
    return list(groups.items())
