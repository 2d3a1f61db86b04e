import pytest

from ants.watching.chunks import ChunkedRun
from components.site import create_app


@pytest.fixture
def app():
    server = create_app().server
    yield server
    server.extensions["scheduler"].close()


@pytest.fixture
def client(app):
    return app.test_client()


@pytest.fixture
def computed(monkeypatch):
    """The first generation of every chunk that this process computes."""
    firsts, next_chunk = [], ChunkedRun.next_chunk

    def counted(*arguments):
        chunk = next_chunk(*arguments)
        firsts.append(chunk.history.first)
        return chunk

    monkeypatch.setattr(ChunkedRun, "next_chunk", counted)
    return firsts
