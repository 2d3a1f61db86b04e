"""With Explain and Follow, the map shows what the sentence names."""

import pytest
from playwright.sync_api import expect

from tests.browser.pages import press, record_texts

LABELS = {"This egg": "Egg", "This leader": "Leader", "This queen": "She was here"}


@pytest.mark.slow
def test_the_example_of_each_life_cycle_sentence_is_on_the_map(visit):
    """A label is painted only if its mark is in the window."""
    page = visit("?solver=lifecycle:reading=adaptive&seeds=0&generation=12&explain=on&follow=on")
    record_texts(page)
    sentence, seen = page.locator("#sentence"), set()
    for _ in range(8):
        before = sentence.inner_text()
        press(page, "Step")
        expect(sentence).not_to_have_text(before)
        for words, label in LABELS.items():
            if words in sentence.inner_text():
                page.wait_for_function("label => readTexts(0).texts.includes(label)", arg=label)
                seen.add(words)
    assert seen == set(LABELS)
