"""While a key waits for its answer the rest of the screen is held back, and nothing is lost by it.

The figures are the article's: 0.25 l/s in a 12 mm bore is 2.21 m/s, and velocity goes with flow.
"""

import pytest
from playwright.sync_api import expect

from tests.browser import examples
from tests.browser.checks import field, press, request_on_show, status, unfold


def type_with_no_frames(page, label, keys):
    """With no frame drawn, a burst of typing lasts until the user does something else."""
    field(page, label).select_text()
    page.evaluate("() => { requestAnimationFrame = () => 0 }")
    page.keyboard.type(keys)


def velocity_in_table(page):
    return page.locator("tr.selected td").first


def test_the_table_keeps_up_with_fast_typing(open_app):
    page = open_app("sizing", examples.SIZING)
    field(page, "Flow").fill("")
    field(page, "Flow").press_sequentially("0.125")
    # Half the article's flow, so half its 2.21 m/s.
    expect(status(page)).to_contain_text("1.11 m/s")
    expect(velocity_in_table(page)).to_have_text("1.11")


def test_the_answer_comes_first_and_the_rest_on_leaving_the_field(open_app):
    page = open_app("sizing", examples.SIZING)
    type_with_no_frames(page, "Flow", "0.1250")
    expect(status(page)).to_contain_text("1.11 m/s")
    expect(field(page, "Flow")).to_have_value("0.1250")
    page.keyboard.press("Tab")
    expect(velocity_in_table(page)).to_have_text("1.11")
    expect(page.locator(".chart")).to_have_count(2)
    expect(field(page, "Flow")).to_have_value("0.1250")


def test_a_mistake_takes_the_old_results_away_at_once(open_app):
    page = open_app("sizing", examples.SIZING)
    type_with_no_frames(page, "Length", "12x")
    expect(field(page, "Length")).to_have_attribute("aria-invalid", "true")
    expect(page.locator(".results table")).to_have_count(0)


def test_a_count_takes_every_digit(open_app):
    page = open_app("sizing", examples.SIZING | {"fittings": [{"type": "elbow-90", "count": 4}]})
    unfold(page)
    label = page.locator(".stepper input").first.get_attribute("aria-label")
    type_with_no_frames(page, label, "123")
    expect(field(page, label)).to_have_value("123")
    assert request_on_show(page)["fittings"] == [{"type": "elbow-90", "count": 123}]


def test_text_from_before_a_reset_does_not_come_back(open_app):
    page = open_app("sizing")
    field(page, "Length").fill("25")
    press(page, "Reset to example")
    type_with_no_frames(page, "Flow", "x")
    expect(field(page, "Flow")).to_have_attribute("aria-invalid", "true")
    expect(field(page, "Length")).to_have_value("10")


@pytest.mark.parametrize("leave", ["reload", "close"])
def test_the_last_key_is_stored_though_the_page_goes_at_once(open_app, leave):
    page = open_app("sizing")
    address = page.url
    type_with_no_frames(page, "Length", "37")
    if leave == "reload":
        page.reload()
    else:
        page.close(run_before_unload=True)
        page = page.context.new_page()
        page.goto(address)
    expect(field(page, "Length")).to_have_value("37")
