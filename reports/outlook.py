from inventory.permits.outlook import Outlook, Verdict


def worth_screening(outlook: Outlook) -> bool:
    """A report leaves the thresholds out when it could only say "cannot tell" of each."""
    return (
        outlook.potential.known
        or any(row.reading.verdict is not Verdict.CANNOT_TELL for row in outlook.screenings)
        or any(standard.verdict is Verdict.REACHED for standard in outlook.standards)
    )
