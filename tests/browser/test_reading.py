"""Reading the book on a narrow phone, and by keyboard."""

from playwright.sync_api import expect

from tests.browser.reader import NARROW


def test_the_sign_of_more_goes_at_the_end_of_the_line(new_reader):
    page = new_reader(**NARROW).read("chapters/04-approximation-scheme")
    box = page.locator(".more-to-see:visible").first.element_handle()
    box.evaluate("box => box.scrollLeft = 9999")
    page.wait_for_function("box => !box.matches('.more-to-see')", arg=box)


def test_a_solution_opens_from_its_words_and_from_a_link_to_it(reader):
    page = reader.read("chapters/03-bottleneck")
    first, second, third, *_ = page.locator("div.solution").all()
    second.get_by_text("Exercise 3.2").first.click()
    first.locator("summary").first.press("Enter")
    assert page.locator("div.solution > details[open]").count() == 2
    expect(second.locator("section")).to_be_visible()
    expect(third.locator("section")).to_be_hidden()
    page.goto(f"{page.url}#{third.get_attribute('id')}")
    expect(third.locator("section")).to_be_visible()


def test_choosing_a_section_closes_the_drawer_and_goes_there(new_reader):
    page = new_reader(**NARROW).read("chapters/04-approximation-scheme")
    page.locator(".secondary-toggle").tap()
    page.get_by_role("dialog").get_by_role("link", name="What to remember").tap()
    expect(page.get_by_role("dialog")).to_have_count(0)
    expect(page.get_by_role("heading", name="What to remember")).to_be_in_viewport()
    page.locator(".primary-toggle").tap()
    page.get_by_role("dialog").locator("a.current").tap()
    expect(page.get_by_role("dialog")).to_have_count(0)
