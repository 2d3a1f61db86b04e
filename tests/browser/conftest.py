import re
import shutil
from contextlib import ExitStack
from urllib.parse import urlsplit
from urllib.request import url2pathname

import pytest
from playwright.sync_api import expect

from tools.harness import Server, chromium, settle

LAPTOP = {"width": 1366, "height": 768}
# A context's tabs share one process, and so its compiled scripts. A test's page does not live
# long enough to repay the optimising compilers, except in its busiest loops, or frequent
# collection of garbage.
FLAGS = (
    "--process-per-site",
    "--js-flags=--no-turbofan --invocation-count-for-maglev=5000 --no-flush-bytecode"
    " --no-memory-reducer --single-threaded-gc --min-semi-space-size=32"
    " --initial-old-space-size=512",
)

expect.set_options(timeout=30_000)


@pytest.fixture(scope="package")
def browser():
    """Prefer Chromium's headless shell, which spends no time on a window's tabs and toolbars."""
    with chromium(*FLAGS, program=shutil.which("chromium-headless-shell")) as started:
        yield started


@pytest.fixture(scope="package")
def server(example, faulty):
    with Server("--plugin", example, "--plugin", faulty) as started:
        yield started


@pytest.fixture(scope="package")
def tabs(browser):
    """Return two tabs to reuse, because a new tab takes seconds to compile plotly.js."""
    with browser.new_context(viewport=LAPTOP) as context:
        yield [context.new_page(), context.new_page()]


@pytest.fixture(scope="package")
def touch_screen(browser, server):
    """Return a context with touch. Its first tab only keeps the process alive between tests."""
    with browser.new_context(viewport=LAPTOP, has_touch=True) as context:
        context.new_page().goto(f"{server.url}assets/icon.svg")
        yield context


@pytest.fixture(scope="package")
def offline_tab(browser, tmp_path_factory):
    """Return a tab with no network, and the file that it opens.

    Chromium reuses a compiled script only in the same process and at the same address. So every
    saved page is copied to this file, and another tab keeps the process alive.
    """
    (file := tmp_path_factory.mktemp("offline") / "page.html").touch()
    with browser.new_context(viewport=LAPTOP, offline=True) as context:
        context.new_page().goto(file.as_uri())
        yield context.new_page(), file


@pytest.fixture
def visit(browser, tabs, touch_screen, offline_tab, server):
    """Return a function that opens a page.

    A script error or a request to another host fails the test. So does a console error, unless
    the page is opened with `failing`.
    """
    errors = []
    free_tabs, free_offline_tabs = iter(tabs), iter([offline_tab])
    other_host = re.compile(r"https?://(?!127\.0\.0\.1)")

    def open_page(address="", *, at=server, ready=True, failing=False, **options):
        permissions = options.pop("permissions", None)
        if options == {"has_touch": True}:
            page = cleanup.enter_context(touch_screen.new_page())
        elif options == {"offline": True}:
            page, file = next(free_offline_tabs)
            shutil.copyfile(url2pathname(urlsplit(address).path), file)
            address = file.as_uri()
            cleanup.callback(reset_tab, page)
        elif options:
            page = cleanup.enter_context(browser.new_context(viewport=LAPTOP, **options)).new_page()
        else:
            page = next(free_tabs)
            page.bring_to_front()
            cleanup.callback(reset_tab, page)
        if permissions:
            page.context.grant_permissions(permissions)
            cleanup.callback(page.context.clear_permissions)

        def on_console(message):
            if message.type == "error" and not failing:
                errors.append(message.text)

        def on_request(request):
            if other_host.match(request.url):
                errors.append(request.url)

        listeners = {
            "pageerror": lambda error: errors.append(error.stack),
            "console": on_console,
            "request": on_request,
        }
        for event, listener in listeners.items():
            page.on(event, listener)
            cleanup.callback(page.remove_listener, event, listener)
        page.goto(address if "://" in address else at.url + address)
        is_watch_page = not address[:1].isalpha()
        if ready and is_watch_page:
            settle(page)
        return page

    with ExitStack() as cleanup:
        yield open_page
    assert not errors


def reset_tab(page):
    page.unroute_all(behavior="ignoreErrors")
    if page.evaluate("location.protocol") in ("http:", "file:"):
        page.evaluate("sessionStorage.clear(); localStorage.clear()")
    page.goto("about:blank")
    # A tab's history holds 50 entries at most, and some tests count the entries that they add.
    session = page.context.new_cdp_session(page)
    session.send("Page.resetNavigationHistory")
    session.detach()
    page.set_viewport_size(LAPTOP)
    page.emulate_media(reduced_motion="no-preference")
