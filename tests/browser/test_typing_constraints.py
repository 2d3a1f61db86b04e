import re

import pytest
from playwright.sync_api import expect

from tests.browser.pages import enter, press


@pytest.mark.slow
def test_a_refused_constraint_waits_until_the_shift_is_removed(visit):
    page = visit("?function=sphere&shift=3&seeds=0")
    enter(page, "subject_to.0", "x >= 1")
    expect(page.locator("#message-subject_to-0")).to_contain_text("cannot be shifted")
    enter(page, "shift", "")
    expect(page).to_have_url(re.compile("function=sphere&subject_to=x%20%3E=%201&"))
    expect(page.locator("#constraints .tex svg")).to_have_count(1)

    enter(page, "subject_to.1", "y <")
    expect(page.locator("#message-subject_to-1")).to_contain_text("is missing")
    press(page, "Remove constraint 1")
    expect(page.get_by_label("Constraint 1", exact=True)).to_have_value("y <")
    expect(page).to_have_url(re.compile("function=sphere&solver"))
