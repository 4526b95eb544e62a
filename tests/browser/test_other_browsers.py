"""Firefox, and WebKit, which every iPhone uses. Playwright drives only its own builds of them."""

import os
import shutil
import subprocess
from contextlib import contextmanager
from tempfile import TemporaryDirectory

import pytest
from selenium import webdriver
from selenium.webdriver.common.by import By
from selenium.webdriver.support.wait import WebDriverWait

from mspec import widgets
from tests.browser.reader import PATIENCE
from tests.browser.test_exercises import FIRST_KEY, UNION

SENSOR = "[aria-label^='Sensor 7:']"  # beside the cheapest way


def find(*programs, advice):
    paths = [shutil.which(program) for program in programs]
    if not all(paths):
        pytest.skip(f"this needs {' and '.join(programs)}; {advice}")
    return paths


@contextmanager
def firefox():
    program = "firefox-esr" if shutil.which("firefox-esr") else "firefox"
    binary, driver = find(program, "geckodriver", advice="conda-forge has both")
    options = webdriver.FirefoxOptions()
    options.binary_location = binary
    options.add_argument("-headless")
    # Root's Firefox refuses a home that is someone else's, as it is in GitHub's containers.
    with TemporaryDirectory() as home:
        service = webdriver.FirefoxService(driver, env=os.environ | {"HOME": home})
        with webdriver.Firefox(options, service) as browser:
            yield browser


@contextmanager
def webkit():
    advice = "on Debian, `sudo apt-get install webkit2gtk-driver xvfb`"
    driver, xvfb = find("WebKitWebDriver", "Xvfb", advice=advice)
    command = [xvfb, "-displayfd", "1", "-screen", "0", "1280x1000x24"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as screen:
        try:
            display = {"DISPLAY": f":{screen.stdout.readline().strip()}", "GDK_BACKEND": "x11"}
            service = webdriver.WebKitGTKService(driver, env=os.environ | display)
            with webdriver.WebKitGTK(webdriver.WebKitGTKOptions(), service) as browser:
                yield browser
        finally:
            screen.terminate()


def in_address(browser):
    """The sensors that the address holds. It lags behind a drag, so a test must wait for it."""
    numbers = browser.current_url.split("sensors=")[1].split("&")[0].split("_")
    return list(zip(*[map(float, numbers)] * 3, strict=True))


@pytest.mark.parametrize("start", [firefox, webkit])
def test_a_widget_goes_live_a_drag_works_and_an_exercise_passes(start, address):
    with start() as browser:
        browser.set_window_size(1200, 900)
        wait = WebDriverWait(browser, PATIENCE / 1000).until

        def part(selector):
            return browser.find_element(By.CSS_SELECTOR, selector)

        def centred(selector):
            browser.execute_async_script(
                """const [part, done] = arguments;
                Promise.resolve(window.MathJax?.startup.promise).then(() => {
                    part.scrollIntoView({ block: "center", behavior: "instant" });
                    done();
                })""",
                part(selector),
            )
            return part(selector)

        browser.get(f"{address}chapters/welcome.html")
        wait(lambda _: part(".mspec-badge").text in ("Live", "Not live"))
        assert part(".mspec-error").text == ""
        drag = webdriver.ActionChains(browser).move_to_element(centred(SENSOR))
        drag.move_by_offset(0, -15).click_and_hold().move_by_offset(5, -50).release().perform()
        wait(lambda _: "sensors=" in browser.current_url)
        wait(lambda _: not browser.find_elements(By.CSS_SELECTOR, "[aria-busy=true]"))
        widget, status = widgets.way_through(), part(".mspec-status")
        wait(lambda _: status.text == widget.frame(sensors=in_address(browser)).status)
        sensors = in_address(browser)
        assert [i for i, sensor in enumerate(sensors) if sensor != widget.sensors[i]] == [6]
        assert sensors[6][1] > widget.sensors[6][1] + 0.5
        assert status.text != widget.frame().status

        browser.execute_script(
            "localStorage[arguments[0]] = arguments[1]", FIRST_KEY, UNION.solution
        )
        browser.get(f"{address}chapters/03-bottleneck.html")
        editor = f'.mspec-editor[data-name="{UNION.name}"]'
        centred(f"{editor} [data-action=run]").click()
        wait(lambda _: part(editor).get_attribute("data-phase") != "running")
        assert part(f"{editor} .editor-result").text.startswith("Passed.")
