import pytest

from monitoring.meters.tables import records


@pytest.fixture(params=["row by row", "in bulk"])
def either_reader(request, monkeypatch):
    """Large files take another path through the reader, which must give the same result."""
    if request.param == "in bulk":
        monkeypatch.setattr(records, "BULK_BYTES", 0)
