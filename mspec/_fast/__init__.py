"""The work of `_core` that numpy, OR-Tools, scipy and HiGHS do faster. No idea lives only here."""

from mspec._fast.compiled import CompiledEngine
from mspec._fast.intervals import ArrayGraph
from mspec._fast.programs import minimise

try:
    from mspec._fast.covers import guess_powers
except ImportError:  # without OR-Tools, every cover starts from nothing
    guess_powers = None  # type: ignore[assignment]
