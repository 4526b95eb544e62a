"""A widget's state in the page's address."""

from urllib.parse import parse_qsl, urlencode, urlsplit

import pytest
from playwright.sync_api import expect

from mspec import widgets
from tests.browser.test_loading import hold
from tests.widgets.test_link import VERSION_1
from tests.widgets.test_own_graph import VERSION_2

STORED = [*((name, link | {"v": "1"}) for name, link, _ in VERSION_1), ("powers", VERSION_2)]


@pytest.mark.parametrize(("name", "link"), STORED)
def test_a_stored_link_is_written_again_as_it_was_with_its_version_last(new_reader, name, link):
    reader = new_reader(permissions=["clipboard-read", "clipboard-write"])
    given = {f"{name}.{key}": text for key, text in link.items()}
    widget = reader.open(name, query=f"?{urlencode(given)}").settled()
    widget.button("Copy link").click()
    expect(widget.part("badge")).to_have_text("Link copied")
    copied = reader.page.evaluate("navigator.clipboard.readText()")
    written = parse_qsl(urlsplit(copied).query, keep_blank_values=True)
    assert dict(written) == given and written[-1][0] == f"{name}.v"


def test_sensors_placed_by_hand_survive_a_reload_and_reach_a_friend(new_reader):
    reader = new_reader(permissions=["clipboard-read", "clipboard-write"])
    widget, steps = reader.open("way_through"), reader.page.evaluate("history.length")
    widget.drag(widget.button("Sensor 4:"), 13, 41)
    widget.button("Add sensor").click()
    widget.settled()
    placed = widgets.way_through().frame(**reader.asked()[-1])
    widget.button("Copy link").click()
    expect(widget.part("badge")).to_have_text("Link copied")
    link = reader.page.evaluate("navigator.clipboard.readText()")
    reader.page.wait_for_url(link.partition("#")[0])
    assert len(link) < 300 and reader.page.evaluate("history.length") == steps
    reader.page.reload()
    widget.shows(placed)

    friend = new_reader()
    theirs = friend.open("way_through", query="?" + urlsplit(link).query)
    theirs.shows(placed)
    expect(theirs.part("stage")).to_be_in_viewport()
    theirs.button("Reset").click()
    friend.page.wait_for_url("**/welcome.html")


def test_a_link_outlasts_a_slow_or_failed_start_and_yields_to_a_move(reader):
    reader.context.route("**/python.zip*", lambda route: route.abort())
    query = "?scheme.epsilon=0.5&scheme.weights.a–c=4&scheme.v=1&from=mail"
    widget = reader.open("scheme", live=False, query=query)
    expect(widget.part("badge")).to_have_text("Not live")
    reader.context.unroute("**/python.zip*")
    reader.problems.clear()
    release = hold(reader, "**/python.zip*")
    widget.button("Try again").click()
    expect(widget.part("error")).to_contain_text("what this link asks for")
    widget.slide("Tolerance ε", "0.25")
    release()
    widget.shows(widgets.scheme().frame(epsilon=0.25, weights={("a", "c"): 4}))
    reader.page.wait_for_url("**from=mail&scheme.epsilon=0.25&**")


def test_a_link_that_was_cut_short_says_so_and_the_widget_works(reader):
    widget = reader.open("bottleneck", query="?bottleneck.power=<img src=x>")
    expect(widget.part("error")).to_contain_text("This link cannot be opened: its end is missing")
    widget.shows(widgets.bottleneck().frame())
    widget.slide("Power p", "5")
    widget.shows(widgets.bottleneck().frame(power=5))
    expect(widget.part("error")).to_be_empty()
    reader.page.wait_for_url("**.html?bottleneck.power=5&bottleneck.v=1")


def test_two_widgets_of_a_kind_keep_their_own_states(reader):
    first, second = reader.open_own(widgets.bottleneck(), widgets.bottleneck())
    first.slide("Power p", "4")
    second.slide("Power p", "5")
    reader.page.wait_for_url(lambda url: "bottleneck.power=4" in url and "2.power=5" in url)
    reader.page.reload()
    first.shows(widgets.bottleneck().frame(power=4))
    second.shows(widgets.bottleneck().frame(power=5))


def test_the_address_agrees_with_the_widget_after_back(reader):
    widget, page = reader.open("scheme"), reader.page
    page.locator(".page-toc .toc-h2 > a").last.click()
    page.wait_for_url("**#*")
    widget.slide("Tolerance ε", "0.25")
    page.wait_for_url("**epsilon=0.25**")
    page.go_back()
    page.wait_for_url("**.html?scheme.epsilon=0.25&scheme.v=1")
    page.reload()
    widget.shows(widgets.scheme().frame(epsilon=0.25))


def test_a_link_copied_while_python_loads_has_the_move(new_reader):
    reader = new_reader(permissions=["clipboard-read", "clipboard-write"])
    release = hold(reader, "**/python.zip*")
    widget = reader.open("way_through", live=False)
    expect(widget.part("badge")).to_have_text("Loading Python…")
    widget.drag(widget.button("Sensor 4:"), 13, 41)
    widget.button("Copy link").click()
    expect(widget.part("badge")).to_have_text("Link copied")
    link = reader.page.evaluate("navigator.clipboard.readText()")
    release()
    moved = widgets.way_through().frame(**(widget.settled() and reader.asked()[-1]))
    assert moved.numbers != widgets.way_through().frame().numbers
    new_reader().open("way_through", query="?" + urlsplit(link).query).shows(moved)
