"""The page in Chromium: the form, its answers, and the keyboard."""

import json
import tomllib

import pytest

from tests.support.browser import picture
from tests.support.designs import template

MARKUP = "<img src=x id=planted>"


def test_each_control_of_the_view_works_and_a_change_redraws_it(desk):
    desk.start("reducer")
    page = desk.page
    page.wait_for_function("() => !view.viewer.hurried")
    seen, pose = [picture(page)], page.inner_text("#pose")
    for control, key in (("#canvas", "ArrowLeft"), ("#explode", "Space"), ("#turn", "End")):
        page.press(control, key)
        seen.append(picture(page))
    assert page.inner_text("#pose") != pose and page.inner_text("#pose").endswith("to 12.78\xa0mm")
    desk.type("rings.inner_diameter", "70")
    page.wait_for_function("() => !view.viewer.hurried")
    assert len({*seen, picture(page)}) == 5


def test_an_error_stands_at_its_field_until_it_is_mended(desk):
    desk.start("reducer")
    assert desk.type("rings.seats", "2") == "wrong"
    assert desk.field("rings.seats").get_attribute("aria-invalid") == "true"
    assert "“Seats” = 2" in desk.page.inner_text('[data-key="rings.seats"] + .fault')
    assert desk.page.is_disabled("#build")
    assert desk.type("rings.seats", "") == "sized"
    assert desk.page.locator("#form .fault, #form [aria-invalid]").count() == 0
    assert desk.field("rings.seats").get_attribute("placeholder") == "4"
    assert desk.choose("rings.style", "pockets") == "wrong"
    assert desk.click(".remedy") == "sized"
    assert desk.field("rings.bolt").input_value() == ""


def test_a_late_answer_never_replaces_a_newer_one(desk):
    desk.start("reducer")
    page, held = desk.page, []
    page.route("**/answers/verdict?*", lambda route: held.append((route, route.fetch())), times=1)
    desk.field("gap.max").fill("12.3")
    while not held:
        page.wait_for_timeout(20)
    assert "to 12.3 mm" in held[0][1].json()["promise"]
    desk.type("gap.max", "12.6")
    with page.expect_request_finished():
        held[0][0].fulfill(response=held[0][1])
    page.wait_for_timeout(300)
    assert "to 12.6 mm" in desk.verdict and "max = 12.6\n" in desk.text


def test_the_fitters_chart_is_faded_until_it_is_that_of_the_new_design(desk):
    desk.start("reducer")
    page, held = desk.page, []
    page.click("#tab-working")
    page.route("**/answers/working?*", lambda route: held.append(route), times=1)
    desk.field("gap.max").fill("12.3")
    while not held:
        page.wait_for_timeout(20)
    assert "to 12.3 mm" in desk.verdict and "to 12.78" in page.inner_text("#working.stale")
    held[0].continue_()
    desk.settled()
    assert "to 12.78" not in page.inner_text("#working:not(.stale)")


def test_the_sketch_follows_the_sense_and_the_figures(desk):
    desk.start("reducer")
    assert "gap − stack: a taller stack gives less play" in desk.page.inner_text("#sketch")
    desk.choose("clearance.sense", "opens")
    desk.type("clearance.min", "-0,2")
    desk.type("clearance.max", "-0,1")
    words = desk.page.inner_text("#sketch")
    assert "stack − gap: a taller stack gives less preload" in words and "-0,2 to -0,1" in words


def test_a_reload_loses_nothing(desk):
    desk.start("from-chain")
    desk.type("rings.outer_diameter", "112,5")
    assert desk.type("clearance.min", "half typ") == "wrong"
    assert desk.after(desk.page.reload) == "wrong"
    assert desk.field("clearance.min").input_value() == "half typ"
    assert desk.click("#undo") == "sized"  # so the table is still there
    assert desk.field("rings.outer_diameter").input_value() == "112,5"


def test_a_broken_file_opens_to_be_mended_and_keeps_its_comments(desk, write, tmp_path):
    text = "# Mine\n" + template("reducer").read_text("utf-8").replace("min = 12.00", "min = 12,1")
    assert desk.drop(write(text, "mine.toml")) == "wrong"
    assert "not valid TOML" in desk.verdict and desk.page.is_visible("#text")
    mended = text.replace("12,1", "12.1  # by the gauge")
    assert desk.after(desk.page.fill, "#text", mended) == "sized"
    desk.type("gap.min", "")
    desk.field("gap.min").fill("12.2")  # and saved before its answer has come
    (tmp_path / "saved").mkdir()
    saved = desk.download("#save", tmp_path / "saved").read_text("utf-8")
    assert saved.replace('\nname = "mine"', "") == mended.replace("12.1 ", "12.2 ")


def test_a_design_waits_for_its_table(desk):
    assert desk.drop(template("carrier")) == "wrong"
    assert "did not come with the design" in desk.verdict
    assert desk.drop(template("carrier").with_suffix(".csv")) == "sized"
    desk.type("carrier.uncertainty.skew", "0.01")
    uncertainty = tomllib.loads(desk.text)["carrier"]["uncertainty"]
    assert uncertainty.pop("skew") == 0.01 and set(uncertainty.values()) == {0.005}


def test_a_pasted_column_fills_a_list(desk):
    desk.start("shim-pack")
    desk.type("shims.thicknesses", "")
    desk.paste("0,1\n0,15\n0,2\n0,5\n")
    assert tomllib.loads(desk.text)["shims"]["thicknesses"] == [0.1, 0.15, 0.2, 0.5]


def test_the_design_can_still_be_saved_when_the_server_has_gone(desk, tmp_path):
    desk.start("reducer")
    desk.type("gap.max", "12.5")
    desk.page.route("**/answers/verdict?*", lambda route: route.abort(), times=1)
    desk.field("gap.max").fill("12.6")
    assert "not running any more" in desk.page.inner_text("#notice:not([hidden])")
    assert "max = 12.5" in desk.download("#save", tmp_path).read_text("utf-8")


def test_users_text_stays_text(desk, write):
    desk.start("reducer")
    rows = f"name,nominal,tolerance,direction,{MARKUP}\n{MARKUP},30,0.2,+,a\nb,18,0.1,-,{MARKUP}\n"
    assert desk.drop(write(rows, "a&lt;b.csv")) == "sized"
    desk.type("name", MARKUP)
    assert MARKUP in desk.page.text_content("#figures") and MARKUP in desk.page.inner_text("#table")
    assert "a&lt;b.csv" in desk.page.inner_text("#form") and MARKUP in desk.page.title()
    assert desk.page.locator("#planted").count() == 0
    assert desk.type("rings.outer_diameter", MARKUP) == "wrong" and MARKUP in desk.verdict
    assert desk.page.locator("#planted").count() == 0


def test_a_bad_upload_leaves_the_design_to_go_back_to(desk, write):
    desk.start("reducer")
    assert desk.drop(write(b"PK\3\4 and nothing more", "stack.xlsx")) == "wrong"
    assert "stack.xlsx" in desk.verdict
    assert desk.click("#undo") == "sized"
    desk.page.set_input_files("#chooser", write(json.dumps({"format": 99}), "manifest.json"))
    assert "Upgrade Shimless" in desk.page.inner_text("#notice:not([hidden])")
    assert desk.settled() == "sized"


def test_the_keyboard_alone_leads_through_a_refusal(desk):
    page, keyboard = desk.page, desk.page.keyboard

    def tab_to(selector):
        for _ in range(60):
            keyboard.press("Tab")
            if page.evaluate("(s) => document.activeElement.matches(s)", selector):
                return
        pytest.fail(f"Tab does not reach {selector}")

    tab_to("[data-template=reducer]")
    desk.after(keyboard.press, "Enter")
    for key, text in (("gap.min", "1"), ("gap.max", "1.8")):
        tab_to(f'[id="{key}"]')
        desk.after(keyboard.insert_text, text)
    tab_to(".remedy")
    assert desk.after(keyboard.press, "Enter") == "sized"
    tab_to("#tab-result")
    keyboard.press("ArrowRight")
    assert page.is_visible("#working")
    with page.expect_download() as saved:
        keyboard.press("Control+s")
    assert saved.value.suggested_filename == "reducer.toml"


def test_what_is_needed_fits_a_laptop_and_every_control_has_a_name(desk):
    desk.start("reducer")
    page = desk.page
    for selector in ('[id="rings.style"]', "#sketch", "#verdict", "#canvas", "#turn", "#build"):
        box = page.locator(selector).bounding_box()
        assert box["y"] + box["height"] <= 620 and box["x"] + box["width"] <= 1366, selector
    assert page.evaluate("document.documentElement.scrollWidth") == 1366
    nameless = """(controls) => controls.filter((c) =>
        !(c.labels.length || c.ariaLabel || (c.matches("button") && c.textContent)))
        .map((c) => c.id)"""
    assert page.locator("#desk :is(input, select, button, textarea)").evaluate_all(nameless) == []
