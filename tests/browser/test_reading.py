"""The picture can be read: its curve, its words, and what it puts on a slide."""

import base64
import io
import re

import numpy as np
import pytest
from PIL import Image
from playwright.sync_api import expect

import ants
from tests.browser.pages import (
    at_generation,
    downloaded,
    generation,
    in_menu,
    on_map,
    past_generation,
    picture,
    press,
)


def plot_area(page):
    picture(page)
    return page.locator("[data-curve]").bounding_box()


def pixels(png):
    with Image.open(io.BytesIO(png)) as image:
        return np.array(image.convert("RGB"), int)


def share_spanned(page):
    """How far across the plot area API's line has come, short of its name."""
    picture(page)
    shown = pixels(page.locator("[data-curve]").screenshot())
    drawn = (shown[..., 0] - shown[..., 2] > 150).any(axis=0)
    start = drawn.argmax()
    return (start + drawn[start:].argmin()) / len(drawn)


def test_the_axes_grow_unless_the_whole_run_is_chosen_and_a_click_goes_to_an_event(visit):
    page = visit("?solver=api&generation=25&seeds=0")
    assert share_spanned(page) >= 0.4
    in_menu(page, "Axes").get_by_label("Whole run").check()
    page.keyboard.press("Escape")
    assert share_spanned(page) < 0.1
    page.get_by_label("Timeline").fill("10000")
    area = plot_area(page)
    page.mouse.move(area["x"] + 0.41 * area["width"], area["y"] + 100)
    expect(page.locator("#chart .tip")).to_contain_text("Nest move")
    page.mouse.down()
    page.mouse.up()
    at_generation(page, 250)


@pytest.mark.slow
def test_the_map_has_a_key_a_scale_and_values_under_the_pointer(visit):
    page = visit("?function=easom&seeds=0")
    key = page.locator("#colour-key")
    expect(key).to_have_attribute("aria-label", re.compile("better to worse: -1, -0.8"))
    assert (
        pixels(page.locator("[data-map]").screenshot())[20:120, 20:120].std(axis=(0, 1)).max() < 9
    )
    in_menu(page, "View").get_by_label("Shading").select_option("rank")
    expect(page).to_have_url(re.compile("scale=rank"))
    expect(key).not_to_have_attribute("aria-label", re.compile("-1, -0.8"))
    page = visit("?function=himmelblau&seeds=0")
    page.mouse.move(*on_map(page, 0.1, 0.45))
    tip = page.locator(".panel .tip")
    expect(tip).to_have_text(re.compile(r"Value \d"))
    value, *point = map(float, re.findall(r"-?[\d.]+", tip.inner_text()))
    assert value == pytest.approx(ants.benchmark("himmelblau")(point), rel=1e-5)


@pytest.mark.slow
def test_ripples_too_fine_for_lines_get_them_once_a_zoom_resolves_them(visit):
    page = visit("?formula=sin(60x)sin(60y)&budget=100&seeds=0")
    lines = page.locator(".backdrop > div:last-child .contourlevel path")
    picture(page)
    assert not lines.count()
    for _ in range(5):
        page.keyboard.press("+")
    lines.first.wait_for(state="attached")


@pytest.mark.slow
def test_playing_passes_over_idle_phases_and_stepping_visits_them(visit):
    page = visit("?solver=api&explain=on&generation=3&phase=4&seeds=0")
    press(page, "Step")
    expect(page.locator("#sentence")).to_contain_text("The nest stays")
    press(page, "Step")
    page.evaluate(
        """() => {
          const sentence = document.getElementById("sentence");
          window.said = [];
          new MutationObserver(() => said.push(sentence.textContent))
            .observe(sentence, { childList: true, characterData: true, subtree: true });
        }"""
    )
    page.get_by_label("Speed").select_option("10")
    press(page, "Play")
    past_generation(page, 7)
    said = page.evaluate("said")
    assert len(said) > 3
    assert not any("The nest stays" in sentence for sentence in said)


@pytest.mark.slow
def test_in_a_race_the_user_picks_the_explained_panel(visit):
    page = visit("?solver=api&solver=gaco&generation=10&seeds=0")
    press(page, "GACO")
    expect(page.locator("#pseudocode")).to_contain_text("deposit")
    expect(page).to_have_url(re.compile("generation=4&explain=on&panel=2"))
    page.reload()
    at_generation(page, 10)


def test_the_png_is_a_slide_with_a_map_and_a_curve(visit):
    page = visit("?function=ackley&solver=gaco&generation=4")
    press(page, "Export")
    slide = pixels(downloaded(page, "Picture (PNG)").read_bytes())
    assert slide.shape == (1080, 1920, 3)
    the_map, the_curve = slide[200:900, 150:850], slide[200:900, 1150:]
    assert (the_map.max(axis=2) < 60).sum() > 2000
    assert len(np.unique(the_map[::20, ::20].reshape(-1, 3), axis=0)) > 20
    assert (the_curve[..., 1] - the_curve[..., 0] > 70).sum() > 1500


def test_a_clip_can_be_cancelled_and_is_a_gif_where_there_is_no_video_encoder(visit):
    page = visit("?solver=gaco&budget=400&generation=2")
    page.evaluate("delete window.VideoEncoder")
    press(page, "Export")
    press(page, "Clip (MP4 or GIF)")
    press(page, "Cancel")
    expect(page.locator("#export-note")).to_have_text("The clip was cancelled.")
    press(page, "Close")
    page.get_by_label("Speed").select_option("10")
    press(page, "Export")
    with Image.open(downloaded(page, "Clip (MP4 or GIF)")) as clip:
        first = np.array(clip.convert("RGB"))
        clip.seek(clip.n_frames - 1)
        assert (clip.format, clip.size) == ("GIF", (960, 540))
        assert (np.array(clip.convert("RGB")) != first).mean() > 0.02
    assert generation(page) == 2


@pytest.mark.slow
def test_a_clip_is_recorded_again_as_a_gif_if_the_encoder_fails(visit):
    page = visit("?solver=gaco&budget=400&generation=6&seeds=0")
    page.evaluate(
        """() => {
          window.VideoEncoder = class {
            static isConfigSupported = async () => ({ supported: true });
            encodeQueueSize = 0;
            configure() {}
            close() {}
            encode({ timestamp }) {
              if (timestamp > 1e5) throw new Error("The encoder is closed.");
            }
          };
        }"""
    )
    page.get_by_label("Speed").select_option("10")
    press(page, "Export")
    with Image.open(downloaded(page, "Clip (MP4 or GIF)")) as clip:
        assert clip.format == "GIF"
        assert clip.n_frames > 1
    expect(page.locator("#export-note")).to_have_text(
        "Saved as formicarium-clip.gif. The browser's MP4 encoder failed, so the clip is a GIF."
    )
    assert generation(page) == 6


@pytest.mark.slow
def test_a_clip_is_an_mp4_that_plays_where_the_browser_can_make_one(visit):
    page = visit("?solver=gaco&budget=400&generation=4")
    encodes = """async () => (await VideoEncoder.isConfigSupported(
      { codec: "avc1.42001f", width: 1280, height: 720 })).supported"""
    if not page.evaluate(encodes):
        pytest.skip("This Chromium has no H.264 encoder.")
    page.get_by_label("Speed").select_option("10")
    press(page, "Export")
    played = """async (encoded) => {
      const video = document.createElement("video");
      video.src = `data:video/mp4;base64,${encoded}`;
      await new Promise((onloadeddata, onerror) => Object.assign(video, { onloadeddata, onerror }));
      return [video.videoWidth, video.videoHeight, video.duration > 1];
    }"""
    clip = downloaded(page, "Clip (MP4 or GIF)").read_bytes()
    assert page.evaluate(played, base64.b64encode(clip).decode()) == [1280, 720, True]
