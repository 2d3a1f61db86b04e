from unittest.mock import patch

import pytest

from ants.watching.chunks import ChunkedRun
from components.serving.own_workers import OwnWorkers
from components.serving.scheduler import Scheduler
from components.serving.store import Store
from components.site import create_app


@pytest.fixture(scope="session")
def site():
    """Return the routes and the pages, which take longer to build than most tests take to run."""
    return create_app().server


@pytest.fixture
def app(site):
    """Return the site with an empty cache, an empty queue and its first settings."""
    own_workers = OwnWorkers()
    with patch.dict(site.config), patch.dict(site.extensions, cache={}):
        scheduler = Scheduler(Store(site, "", own_workers), own_workers)
        site.extensions["scheduler"] = scheduler
        yield site
        scheduler.close()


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
