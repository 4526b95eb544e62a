"""The four activation models of §1.1: when do two powers remove an edge?"""

import math
from collections.abc import Callable
from typing import Any

from mspec._base import sum_reaches
from mspec.errors import InvalidInput

Test = Callable[[Any, Any, Any], bool]
Rule = str | Test


RULES: dict[str, Test] = {
    "sum": sum_reaches,
    "max": lambda p, q, w: max(p, q) >= w,
    "min": lambda p, q, w: min(p, q) >= w,
}


def removal_test(rule: Rule) -> Test:
    """Turn a rule into its test `(p_u, p_v, w) -> bool`."""
    if callable(rule):
        # Weights of 0 and infinity mean the same under every rule.
        return lambda p, q, w: w == 0 or (w != math.inf and bool(rule(p, q, w)))
    if not isinstance(rule, str) or rule not in RULES:
        raise InvalidInput(f"rule must be 'sum', 'max' or 'min', not {rule!r}")
    return RULES[rule]
