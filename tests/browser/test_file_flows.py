import math

import openpyxl
from playwright.sync_api import expect

from gearpick.registry import procedure_for
from support import link_to

HEADER = "name,catalog,output_power,output_speed,input_speed,load,hours_per_day,starts_per_hour\n"


def upload(page, name, text):
    page.set_input_files("#file", {"name": name, "mimeType": "text/csv", "buffer": text.encode()})


def test_from_a_recording_back_into_the_case(open_page):
    page = open_page(link_to({**procedure_for("rep").example_case, "name": "Axis 4"}))
    page.get_by_text("From a recording").click()
    rows = (
        f"{at};{min(at * 6, 1200, max(7200 - at * 6, 0))};{4 + math.sin(at) / 50:.2f}" for at in range(4001)
    )
    upload(page, "axis.csv", "Zeit [ms];Drehzahl;Iq [A]\n" + "\n".join(rows))
    expect(page.locator("[data-field=speed_unit] .fault")).to_contain_text("no unit")
    page.select_option("[name=speed_unit]", "rpm")
    page.fill("[name=torque_constant]", "1,25")
    page.fill("[name=ratio]", "10")
    expect(page.locator("#answer")).to_contain_text("Top speed120 rpmPeak torque50.25 N m")
    expect(page.locator("[aria-busy]")).to_have_count(0)
    page.get_by_role("button", name="Use in my case").click()
    expect(page.locator("[name=name]")).to_have_value("Axis 4")
    expect(page.locator("#answer")).to_contain_text("REP")
    page.go_back()
    expect(page.locator("[name=ratio]")).to_have_value("10")


def test_a_list_from_template_to_results_and_a_long_one_cancelled(open_page, tmp_path):
    page = open_page("#batch", "phone")
    with page.expect_download() as download:
        page.get_by_role("button", name="Template (xlsx)").click()
    download.value.save_as(tmp_path / "drives.xlsx")
    page.set_input_files("#file", tmp_path / "drives.xlsx")
    expect(page.locator(".drives .verdict.pass")).to_have_count(5)
    with page.expect_download() as download:
        page.get_by_role("button", name="Results (xlsx)").click()
    download.value.save_as(tmp_path / "results.xlsx")
    assert openpyxl.load_workbook(tmp_path / "results.xlsx").active["E2"].value == "R 2I 150 OP1A/16"
    assert page.evaluate("() => document.documentElement.scrollWidth") <= page.viewport_size["width"]

    page.get_by_role("link", name="Example: Rossi P").click()
    expect(page.locator("#answer")).to_contain_text("R 2I 150 OP1A/16")
    page.go_back()
    expect(page.locator(".drives > li")).to_have_count(5)

    upload(page, "plant.csv", HEADER + "Belt,rossi-p,5.5,56,900,moderate,16,8\n" * 20_000)
    expect(page.locator("#progress-text")).to_contain_text("of 20")
    page.get_by_role("button", name="Cancel").click()
    expect(page.locator("#answer")).to_contain_text("Stopped after")
