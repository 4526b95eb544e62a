"""The call to HiGHS, through scipy."""

from typing import Any


def run(
    objective: list[int], rows: list[tuple[dict[int, float], float]], most: list[float], whole: int
) -> tuple[int, str, Any, Any]:
    """Minimise. A row's terms must reach its number, and the first `whole` variables are whole."""
    from scipy.optimize import Bounds, LinearConstraint, milp  # only the second process needs it
    from scipy.sparse import coo_array

    rows = [*rows, ({0: 1}, 0)]  # a spare row, as there may be no other
    entries = ((a, i, j) for i, (terms, _) in enumerate(rows) for j, a in terms.items())
    values, *places = zip(*entries, strict=True)
    matrix = coo_array((values, places), (len(rows), len(most)))
    found = milp(
        objective,
        constraints=LinearConstraint(matrix, [least for _, least in rows], float("inf")),
        integrality=[int(j < whole) for j in range(len(most))],
        bounds=Bounds(0, most),
        options={"mip_rel_gap": 0},
    )
    x = found.x.clip(0).tolist() if found.success else None
    return found.status, found.message, found.fun, x
