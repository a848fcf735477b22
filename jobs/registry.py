"""The functions that may be run as jobs."""

from collections.abc import Callable
from importlib import import_module
from typing import Any, TypeVar

JobFunction = Callable[..., dict[str, Any] | None]
F = TypeVar("F", bound=JobFunction)

_functions: dict[str, JobFunction] = {}


class JobFailed(Exception):
    """Ends a job with no retry. The message is shown to the user."""


def job(function: F) -> F:
    """Declare `function(job, **arguments)` a job. It may run twice, so it must be idempotent."""
    _functions[name_of(function)] = function
    return function


def name_of(function: JobFunction) -> str:
    return f"{function.__module__}.{function.__name__}"


def function_named(name: str) -> JobFunction:
    if name not in _functions:
        import_module(name.rpartition(".")[0])
    return _functions[name]
