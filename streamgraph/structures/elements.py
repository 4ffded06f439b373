"""The checks that stand between callers and the unchecked tables of the public union-finds."""

import operator
from typing import Any

from streamgraph.errors import BadIndexError, BadTypeError, brief


def checked(element: Any, length: int) -> int:
    """`element` as an index below `length`."""
    index = _integer(element, "an element")
    if not 0 <= index < length:
        raise BadIndexError(f"there is no element {brief(index)}: they run from 0 to below {length}")
    return index


def residue(offset: Any, modulus: int) -> int:
    return _integer(offset, "an offset") % modulus


def _integer(value: Any, what: str) -> int:
    if type(value) is int:
        return value
    try:
        return operator.index(value)
    except TypeError:
        raise BadTypeError(f"{what} must be an integer, not {brief(value)}") from None
