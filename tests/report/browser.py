"""Drives the report page in headless Chromium. `page.rs` runs this, with the binary in STOCKFRONT."""

import csv
import io
import json
import os
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

from playwright.sync_api import expect, sync_playwright

ROOT = Path(__file__).resolve().parents[2]
ELECTRONICS = "instances/electronics.yaml"
ODD_NAMES = "tests/report/odd-names.yaml"
PLANNER = "tests/report/planner.yaml"
DATA = os.environ.get("STOCKFRONT_DATA")
# These keep the browser itself off the network.
QUIET = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]

# Texts of a drawing that overlap or leave it, and anything that makes the page scroll sideways.
LAYOUT_FAULTS = """() => {
  const faults = [];
  for (const drawing of document.querySelectorAll("#chart svg, #network svg")) {
    const frame = drawing.getBoundingClientRect();
    const texts = [...drawing.querySelectorAll("text")].map((t) => [t.textContent, t.getBoundingClientRect()]);
    texts.forEach(([name, a], n) => {
      if (a.left < frame.left - 1 || a.right > frame.right + 1 || a.top < frame.top - 1 || a.bottom > frame.bottom + 1)
        faults.push(`${name} is cut off`);
      for (const [other, b] of texts.slice(0, n))
        if (a.left < b.right && b.left < a.right && a.top + 1 < b.bottom && b.top + 1 < a.bottom)
          faults.push(`${name} overlaps ${other}`);
    });
  }
  for (const box of [document.documentElement, ...document.querySelectorAll(".card, .list, #stage, #picker, #table-card .scroller")])
    if (box.scrollWidth > box.clientWidth) faults.push(`${box.id || box.className || "the page"} is too wide`);
  return faults;
}"""


def stockfront(*arguments):
    command = [os.environ["STOCKFRONT"], *map(str, arguments)]
    return subprocess.run(command, cwd=ROOT, check=True, capture_output=True, encoding="utf-8").stdout


def money(*amounts):
    return [f"{amount:,.0f}" for amount in amounts]


def records(text):
    """The rows of a CSV file, with numbers as numbers."""

    def value(field):
        try:
            return float(field)
        except ValueError:
            return field

    return [{key: value(field) for key, field in row.items()} for row in csv.DictReader(io.StringIO(text))]


class ReportPage(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        chromium = shutil.which("chromium")
        assert chromium, "chromium is not on PATH"
        cls.folder = Path(cls.enterClassContext(tempfile.TemporaryDirectory()))
        cls.browser = cls.enterClassContext(sync_playwright()).chromium.launch(
            executable_path=chromium, args=QUIET
        )
        cls.addClassCleanup(cls.browser.close)
        cls.files = {}

    def setUp(self):
        self.page = self.browser.new_page(viewport={"width": 1360, "height": 900}, offline=True)
        self.addCleanup(self.page.close)
        self.errors, self.requests = [], []
        self.page.on("console", lambda message: self.errors.append(message.text))
        self.page.on("pageerror", lambda error: self.errors.append(str(error)))
        self.page.on("request", lambda request: self.requests.append(request.url))

    def tearDown(self):
        self.assertEqual(self.errors, [])
        self.assertLessEqual(set(self.requests), {file.as_uri() for file in self.files.values()})

    def open(self, *arguments, address=""):
        if arguments not in self.files:
            self.files[arguments] = self.folder / f"{len(self.files)}.html"
            stockfront("report", *arguments, "-o", self.files[arguments])
        self.page.goto(self.files[arguments].as_uri() + address)
        return self.files[arguments]

    def listed(self):
        return self.page.locator("#stages tbody th").all_text_contents()

    def cells(self, box):
        rows = self.page.locator(f"{box} tbody tr").all()
        return [row.locator("th, td").all_text_contents() for row in rows]

    def download(self, button):
        with self.page.expect_download() as download:
            self.page.get_by_role("button", name=button).click()
        return Path(download.value.path()).read_text(encoding="utf-8")

    def assert_tidy(self):
        for width in (1360, 800, 390):
            self.page.set_viewport_size({"width": width, "height": 900})
            self.page.evaluate(
                "new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))"
            )
            self.assertEqual(self.page.evaluate(LAYOUT_FAULTS), [], f"at {width} pixels")

    def test_picking_a_point_shows_its_plan(self):
        self.open(ELECTRONICS)
        points = json.loads(stockfront("front", ELECTRONICS, "--format", "json"))["points"]
        self.page.get_by_role("button", name="Go to the front").click()
        seen = set()
        for limit in (0, 12, 30):
            dot = self.page.locator("#chart .dot").nth(limit).bounding_box()
            self.page.mouse.click(dot["x"] + dot["width"] / 2, dot["y"])
            expect(self.page.locator("#plan-title")).to_have_text(f"Plan at limit {limit}")
            point = points[limit]
            cost, saving = self.page.locator("#figures .figure").all_text_contents()[:2]
            self.assertEqual(cost, f"{point['cost']:,.0f}")
            self.assertEqual(saving, f"{point['cost'] - points[limit + 1]['cost']:,.0f}")
            costliest = sorted(point["stages"], key=lambda stage: -stage["cost"])
            self.assertEqual(self.listed(), [stage["id"] for stage in costliest])
            discs = self.page.locator("#network .mark:has(.stock) > text:not(.minor)").all_text_contents()
            self.assertEqual(discs, [stage["id"] for stage in point["stages"] if stage["safety_stock"] > 0])
            seen |= {self.page.inner_text("#stages"), self.page.locator("#network").text_content()}
        self.assertEqual(len(seen), 6)

        self.page.get_by_role("button", name="Changed", exact=True).click()
        pairs = zip(points[29]["stages"], points[30]["stages"], strict=True)
        self.assertCountEqual(self.listed(), [now["id"] for before, now in pairs if before != now])
        flows = [
            self.page.locator(f"#network .flow.{kind}").count()
            for kind in ("supply", "by-product", "external")
        ]
        self.assertEqual(flows, [17, 2, 6])

    def test_the_page_opens_with_what_the_commands_answer(self):
        self.open(PLANNER)
        compared, ranked, solved = (
            json.loads(stockfront(*command.split(), PLANNER, "--format", "json"))
            for command in ("compare", "sensitivity", "solve --by location")
        )
        optimal, *_, current = compared["plans"]
        figures = self.page.locator("#summary .figure").all_text_contents()[:3]
        self.assertEqual(figures, money(optimal["cost"], current["extra_cost"], optimal["stock_value"]))
        expect(self.page.locator("#summary dt").first).to_have_text("Holding cost per year")
        expect(self.page.locator("#caveat")).to_contain_text("not stated for 2 stages")
        for box, sign in (("#raise", 1), ("#cut", -1)):
            changed = [one["id"] for one in compared["changes"] if sign * one["safety_stock_change"] > 0]
            self.assertEqual([row[0] for row in self.cells(box)], changed)
            expect(self.page.locator(box)).to_be_in_viewport(ratio=1)
        for box, column, rows, key in (
            ("#comparison", 1, compared["plans"], "cost"),
            ("#targets", 1, ranked["targets"], "cost"),
            ("#improvements", 2, ranked["improvements"][:8], "saving"),
            ("#sums", 4, solved["sums"], "cost"),
        ):
            self.assertEqual([row[column] for row in self.cells(box)], money(*(row[key] for row in rows)))
        expect(self.page.locator("#warnings")).to_contain_text("is rounded up")
        self.assert_tidy()

    def test_the_plan_of_solve_is_shown_where_no_point_has_it(self):
        self.open(PLANNER)
        expect(self.page.locator("#plan-title")).to_have_text("Plan at the stages' own limits")
        for button, command in (("Plan as CSV", ["solve"]), ("Changes as CSV", ["compare", "--all"])):
            written = stockfront(*command, PLANNER, "--format", "csv")
            self.assertEqual(records(self.download(button)), records(written))
        self.page.get_by_role("button", name="Longer limit").click()
        expect(self.page.locator("#plan-title")).to_have_text("Plan at limit 0")
        self.page.locator("#cut").get_by_role("button", name="valve south").click()
        expect(self.page.locator("#plan-title")).to_have_text("Plan at the stages' own limits")
        names, values = (self.page.locator(f"#stage {tag}").all_text_contents() for tag in ("dt", "dd"))
        facts = dict(zip(names, values, strict=True))
        stated = {
            "Target fill rate": "98%",
            "Review period": "2",
            "Processing time": "3",
            "Distribution": "gamma",
        }
        self.assertEqual({name: facts[name] for name in stated}, stated)
        # Half a lot of 40 and half of two periods' demand; three periods' demand.
        self.assertEqual([float(facts[f"{kind} stock"]) for kind in ("Cycle", "Pipeline")], [40, 60])
        self.assert_tidy()

    def test_a_filter_narrows_every_list_and_the_address_keeps_it(self):
        self.open(PLANNER)
        self.page.locator("#summary").get_by_label("Item").select_option("pump")
        self.assertCountEqual(self.listed(), ["pump", "pump north", "pump south"])
        self.page.locator("#sums").get_by_role("button", name="<i>north").click()
        self.page.wait_for_url("**/*location=*")
        self.page.reload()
        stages = json.loads(stockfront("solve", PLANNER, "--format", "json"))["stages"]
        expect(self.page.locator("#summary .figure").first).to_have_text(money(stages[4]["cost"])[0])
        for box in ("#stages", "#raise", "#improvements"):
            self.assertEqual({row[0] for row in self.cells(box)}, {"pump north"})
        expect(self.page.locator("#network .mark:not(.faded)")).to_have_count(1)
        expect(self.page.locator("i")).to_have_count(0)
        self.page.locator("#table-card").get_by_label("Item").select_option("seal")
        expect(self.page.locator("#caveat")).to_have_text("No stage matches.")
        self.page.locator("#summary").get_by_role("button", name="Clear").click()
        self.assertEqual(len(self.listed()), 7)

    def test_the_front_can_stand_alone(self):
        self.open(PLANNER, "--front-only")
        expect(self.page.locator("#summary:visible, #answers:visible")).to_have_count(0)
        expect(self.page.locator("#plan-title")).to_have_text("Plan at limit 0")

    def test_the_table_sorts_and_searches(self):
        self.open(ELECTRONICS)
        for expected in (range(1, 19), range(18, 0, -1)):
            self.page.locator("#stages").get_by_role("button", name="Stage").click()
            self.assertEqual(self.listed(), [str(number) for number in expected])
        self.page.fill("#search", "8")
        self.assertEqual(self.listed(), ["18", "8"])
        self.page.fill("#search", "(")
        expect(self.page.locator("#listed")).to_have_text("No stage matches.")

    def test_the_keyboard_is_enough_and_the_address_keeps_the_choice(self):
        self.open(ELECTRONICS)
        self.page.get_by_role("button", name="Shorter limit").focus()
        for key in ("Tab", "ArrowRight", "ArrowRight", "Tab", "Enter"):
            self.page.keyboard.press(key)
        expect(self.page.locator("#plan-title")).to_have_text("Plan at limit 3")
        self.page.locator("#network [tabindex='0']").focus()
        for key in ("ArrowRight", "Enter", "ArrowRight", "Enter"):
            self.page.keyboard.press(key)
        self.page.wait_for_url("**/*#limit=3&stage=6")
        self.page.reload()
        expect(self.page.locator("#plan-title")).to_have_text("Plan at limit 3")
        expect(self.page.locator("#stage .heading h3")).to_have_text("6")
        self.page.get_by_role("button", name="Close").press("Enter")
        expect(self.page.locator("#stage")).to_be_hidden()
        expect(self.page.locator("[data-key='mark-5']")).to_be_focused()

    def test_names_stay_text(self):
        self.open(ODD_NAMES, address="#limit=3")
        expect(self.page.locator("h1")).to_have_text('</title><i>A & "B" {{ 7 }}')
        self.assertIn("</script><b>", self.listed())
        self.page.locator("#network").get_by_text("</script><b>", exact=True).click(force=True)
        expect(self.page.locator("#stage .heading h3")).to_have_text("</script><b>")
        expect(self.page.locator("i, #stages b, #stage b, #changes b, #network b, body > b")).to_have_count(0)
        self.assert_tidy()

    def test_downloads_are_what_the_commands_write(self):
        self.open(ODD_NAMES, address="#limit=3")
        plan = stockfront("solve", ODD_NAMES, "--service-time", 3, "--format", "csv")
        self.assertEqual(records(self.download("Plan as CSV")), records(plan))
        front = records(stockfront("front", ODD_NAMES, "--format", "csv"))
        saved = records(self.download("Front as CSV"))
        self.assertEqual([{key: row[key] for key in front[0]} for row in saved], front)
        self.assertIn("Without external returns", self.download("Chart as SVG"))
        expect(self.page.locator("#repeats")).to_contain_text("Without any returns: the same costs")

    def test_a_limit_without_a_plan_says_why(self):
        self.open(ODD_NAMES)
        expect(self.page.locator("#plan-title")).to_have_text("Plan at limit 2")
        self.page.get_by_role("button", name="Shorter limit").click()
        expect(self.page.locator("#status")).to_have_text("Infeasible")
        expect(self.page.locator("#figures")).to_contain_text("倉庫")
        expect(self.page.locator("#stages")).to_be_hidden()

    def test_an_open_gap_is_shown(self):
        self.open("instances/minner-1.yaml", "--solver", "microlp", "--breakpoints", "2")
        expect(self.page.locator("#proof")).to_contain_text("Incomplete front")
        expect(self.page.locator("#status")).to_contain_text("Not proved, gap")
        expect(self.page.locator("#figures")).to_contain_text("No plan costs less than")
        expect(self.page.locator("#summary-status")).to_contain_text("Not proved, gap")
        expect(self.page.locator("#summary-figures")).to_contain_text("not proved")
        expect(self.page.locator("#improvements-note")).to_contain_text("not proved")
        expect(self.page.locator("#warnings")).to_contain_text("the front is incomplete")

    def test_nothing_overlaps_or_is_cut_off(self):
        self.open("instances/minner-1.yaml")
        self.assert_tidy()
        self.open(ELECTRONICS, address="#limit=12&stage=2")
        self.assert_tidy()

    def test_paper_gets_the_plan_without_the_controls(self):
        self.open(ELECTRONICS)
        self.page.set_viewport_size({"width": 700, "height": 900})
        self.page.emulate_media(media="print")
        self.page.evaluate("dispatchEvent(new Event('beforeprint'))")
        expect(self.page.locator("#picker:visible, .tools:visible")).to_have_count(0)
        expect(self.page.locator(".card:visible")).to_have_count(9)
        self.assertEqual(self.page.evaluate(LAYOUT_FAULTS), [])

    @unittest.skipUnless(DATA, "needs STOCKFRONT_DATA")
    def test_thousands_of_stages_show_the_costliest_and_their_neighbours(self):
        file = self.open(f"{DATA}/willems/38.xml")
        self.assertLess(file.stat().st_size, 5_000_000)
        expect(self.page.locator("#warnings")).to_contain_text("is rounded up")
        costliest = self.listed()[0]
        expect(self.page.locator("#network")).to_contain_text(costliest)
        self.assertEqual(len(self.listed()), 25)
        self.page.locator("#cut").get_by_role("button", name="Show 100 more").click()
        expect(self.page.locator("#cut tbody tr")).to_have_count(106)
        self.assert_tidy()
        self.page.locator("#stages tbody button").first.click()
        expect(self.page.locator("#view-note")).to_contain_text(f"The neighbours of {costliest}")
        self.assert_tidy()
        self.page.locator("#network .mark:not(.chosen)").first.click()
        expect(self.page.locator("#view-note")).not_to_contain_text(costliest)


if __name__ == "__main__":
    unittest.main()
