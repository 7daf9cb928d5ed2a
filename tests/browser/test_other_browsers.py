"""The main flow in WebKitGTK, the nearest thing to an iPad, and Firefox. Skipped where they are missing."""

import contextlib
import os
import shutil
import socket
import subprocess
import time
from pathlib import Path

import pytest

PATIENCE_S = 120


def require(program):
    return shutil.which(program) or pytest.skip(f"{program} is not installed")


@contextlib.contextmanager
def virtual_display():
    command = [require("Xvfb"), "-displayfd", "1", "-screen", "0", "1280x1300x24", "-nolisten", "tcp"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as server:
        try:
            yield f":{server.stdout.readline().strip()}"
        finally:
            server.terminate()


@contextlib.contextmanager
def webkit(url, scratch):
    driver_path = require("WebKitWebDriver")
    webdriver = pytest.importorskip("selenium.webdriver")
    options = webdriver.WebKitGTKOptions()
    options.binary_location = str(next(Path("/usr").glob("lib*/**/webkit2gtk-4.*/MiniBrowser")))
    options.add_argument("--automation")
    with virtual_display() as display:
        environment = {**os.environ, "DISPLAY": display, "HOME": str(scratch), "LANG": "en_GB.UTF-8"}
        with webdriver.WebKitGTK(options, webdriver.WebKitGTKService(driver_path, env=environment)) as driver:
            driver.get(url)
            yield driver


@contextlib.contextmanager
def firefox(url, scratch):
    program = require("firefox-esr")
    marionette = pytest.importorskip("marionette_driver.marionette")
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    driver = marionette.Marionette(
        bin=program, port=port, headless=True, gecko_log=str(scratch / "gecko.log")
    )
    try:
        driver.start_session()
        driver.navigate(url)
        yield driver
    finally:
        driver.cleanup()


def wait_for(driver, selector, text=""):
    script = "return document.querySelector(arguments[0])?.textContent ?? null"
    deadline, found = time.monotonic() + PATIENCE_S, None
    while time.monotonic() < deadline:
        found = driver.execute_script(script.replace("arguments[0]", repr(selector)))
        if found is not None and text in found:
            return driver.find_element("css selector", selector)
        time.sleep(0.2)
    raise AssertionError(f"{selector} holds {found!r}, not {text!r}")


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize("launch", [webkit, firefox])
def test_the_main_flow(launch, site_url, tmp_path):
    with launch(site_url, tmp_path) as driver:
        wait_for(driver, "a[href='#form=rossi-p']").click()
        wait_for(driver, "#answer", "R 2I 150 OP1A/16")
        wait_for(driver, "#alternatives", "Why size 125 is out")
        power = wait_for(driver, "[name=output_power]")
        power.clear()
        power.send_keys("11,0")
        # 1875.8 N m × 1.59 = 2982 N m: above size 150's 2120, within size 180's 3550.
        wait_for(driver, "#answer", "R 2I 180 OP1A/17,4")
        wait_for(driver, "#check-rated_torque summary").click()
        wait_for(driver, "#check-rated_torque .working", "1875.8 · 1.59 = 2982.4")
        assert driver.execute_script("return document.documentElement.scrollWidth <= innerWidth")
