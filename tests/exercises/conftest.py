import pytest

from mspec.exercises._forbidden import Watch


@pytest.fixture
def nothing_forbidden(monkeypatch):
    """Let a test's attempt borrow from the package, so that its answer is what is judged."""
    monkeypatch.setattr(Watch, "_see", lambda *event: None)
