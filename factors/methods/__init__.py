"""Every method, by the key that catalogue rows name. A module here lists its own in `METHODS`."""

import importlib
import pkgutil

from factors.methods.base import Method

METHODS: dict[str, Method] = {
    method.key: method
    for module in pkgutil.iter_modules(__path__)
    for method in getattr(importlib.import_module(f"{__name__}.{module.name}"), "METHODS", ())
}
PARAMETER_NAMES = frozenset(p.name for method in METHODS.values() for p in method.parameters)
