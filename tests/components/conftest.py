import pytest

from components.site import create_app


@pytest.fixture
def app():
    server = create_app().server
    yield server
    server.extensions["scheduler"].close()


@pytest.fixture
def client(app):
    return app.test_client()
