import msgspec


class Fault(msgspec.Struct, frozen=True):
    """Why an operation cannot be calculated. `field` is a sheet column or a parameter's name."""

    field: str
    message: str
    missing: bool = False  # Not given yet, as opposed to wrong: a draft may hold it.
    throughput: int | None = None  # Index into the activity's throughputs.


class Refused(Exception):
    def __init__(self, field: str, message: str, *, missing: bool = False) -> None:
        super().__init__(message)
        self.fault = Fault(field, message, missing)
