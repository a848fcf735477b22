"""A factor printed in a table."""

from factors.catalogue import Source
from factors.methods.base import SCC, Factors, Method, Values


def table(source: Source, values: Values) -> Factors:
    return Factors(rates=source.rates)


METHODS = (Method(key="table", factors=table, parameters=(SCC,)),)
