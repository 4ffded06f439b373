"""Numbers of about 106 bits, held as the unrounded sum of two floats.

One type then holds any float and any 64-bit integer exactly, which times and DMST offsets both need.
Compiled callers inline wide.pxd instead of this module.
"""

from typing import NamedTuple


class Wide(NamedTuple):
    high: float
    low: float


def of_float(value: float) -> Wide:
    return Wide(value, 0.0)


def of_int(value: int) -> Wide:
    """Exact for 64-bit integers."""
    return _two_sum(float(value >> 32) * 4294967296.0, float(value & 0xFFFFFFFF))


def add(a: Wide, b: Wide) -> Wide:
    highs = _two_sum(a.high, b.high)
    lows = _two_sum(a.low, b.low)
    rough = _two_sum(highs.high, highs.low + lows.high)
    return _two_sum(rough.high, rough.low + lows.low)


def subtract(a: Wide, b: Wide) -> Wide:
    return add(a, Wide(-b.high, -b.low))


def less(a: Wide, b: Wide) -> bool:
    return a.high < b.high or (a.high == b.high and a.low < b.low)


def _two_sum(a: float, b: float) -> Wide:
    """The rounded sum and its rounding error (Knuth)."""
    total = a + b
    share = total - a
    return Wide(total, (a - (total - share)) + (b - share))
