"""Tell a student what went wrong in their code, and on which line."""

import sys
import traceback

IN_THE_BROWSER = (
    "The Python in this page has most of the standard library, mspec and networkx. It has no"
    " numpy, scipy or matplotlib, and nothing for maps or for reading files. To use those, run this"
    " chapter's notebook in Jupyter."
)


def explained(error: BaseException, filename: str | None) -> str:
    """Name the error, and the last line of the student's own file that it passed through."""
    steps = traceback.walk_tb(error.__traceback__)
    lines = [number for frame, number in steps if frame.f_code.co_filename == filename]
    kind, detail = type(error).__name__, str(error)
    if isinstance(error, SyntaxError) and error.filename == filename:
        return f"Line {error.lineno or 1} is not valid Python: {error.msg}"
    where = f"Line {lines[-1]}" if lines else "Calling your function"
    text = f"{where} raised {kind}: {detail[:400]}" if detail else f"{where} raised {kind}"
    if isinstance(error, MemoryError):
        return f"{text}. Does a list grow without end?"
    if sys.platform == "emscripten" and isinstance(error, ImportError):
        return f"{text.splitlines()[0].rstrip('.')}. {IN_THE_BROWSER}"
    return text
