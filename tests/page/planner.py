"""Someone at the page."""

import io
import json
import re

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect
from pypdf import PdfReader

PATIENCE_MS = 60_000
LAPTOP = {"viewport": {"width": 1366, "height": 768}}
PHONE = {"viewport": {"width": 375, "height": 700}, "has_touch": True, "is_mobile": True}


class Planner:
    def __init__(self, browser, stack, **device):
        self.stack = stack
        self.context = browser.new_context(**{**LAPTOP, **device}, locale="en-GB")
        self.context.set_default_timeout(PATIENCE_MS)
        self.page = self.context.new_page()
        self.errors = []
        # Chromium itself logs every 4xx reply. A test names here those that it asks for.
        self.refusals = set()
        self.page.on("console", self._on_console)
        self.page.on("pageerror", lambda error: self.errors.append(error.stack))
        self.page.on("request", self._on_request)

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.context.close()
        assert self.errors == []

    def open(self, fragment=""):
        return self.page.goto(f"{self.stack.url}/{fragment}")

    def open_check(self, problem, roster):
        self.open()
        self.upload(
            "Drop files here", {"problem.json": json.dumps(problem), "roster.json": json.dumps(roster)}
        )
        self.press("Check the roster in these files")
        expect(self.page.locator(".totals")).to_be_visible()

    def open_result(self, problem, **options):
        job_id = self.stack.submit(problem, **options)
        self.open(f"#/jobs/{job_id}")
        expect(self.page.locator(".totals")).to_be_visible()
        return self.stack.result(job_id)

    def press(self, name):
        self.page.get_by_role("button", name=name, exact=True).last.click()

    def speak(self, language):
        (tag,) = self.page.locator("#language").select_option(label=language)
        expect(self.page.locator("html")).to_have_attribute("lang", tag)

    def upload(self, zone, files):
        """`files` is contents by name."""
        payloads = [
            {"name": name, "mimeType": "application/octet-stream", "buffer": content.encode()}
            for name, content in files.items()
        ]
        self.page.get_by_label(zone).set_input_files(payloads)

    def drop(self, zone, name, content):
        carried = self.page.evaluate_handle(
            """([name, content]) => {
                const carried = new DataTransfer();
                carried.items.add(new File([content], name));
                return carried;
            }""",
            [name, content],
        )
        self.page.get_by_text(zone).dispatch_event("drop", {"dataTransfer": carried})

    def solve(self, button="Solve"):
        """Gives the new job's result, once the page shows it."""
        with self.page.expect_request(re.compile(r"/v1/jobs/\w+/problem$")):
            self.press(button)
        # The page of the job before has totals too, but is gone once the new job has been asked for.
        expect(self.page.locator(".totals")).to_be_visible()
        return self.stack.result(self.job_id)

    def download(self, name):
        with self.page.expect_download() as started:
            self.press(name)
        return started.value

    def bar(self, train):
        title = self.page.locator("title", has_text=re.compile(f"^{re.escape(train)} · "))
        return self.page.locator(".sheet .train").filter(has=title).first

    def drag(self, train, onto):
        """Stops above the other train's row, with the button still down."""
        self.bar(train).locator("rect").hover(force=True)
        self.page.mouse.down()
        box = self.bar(onto).locator("rect").bounding_box()
        self.page.mouse.move(box["x"], box["y"], steps=2)

    def unfold(self, title):
        self.page.locator("summary", has_text=title).click()
        return self.page.locator("details").filter(has=self.page.locator("> summary", has_text=title)).last

    def fill(self, entries, within=None):
        for label, value in entries.items():
            (within or self.page).get_by_label(label, exact=True).fill(value)

    def printed(self):
        """The pages, as the browser would print them."""
        expect(self.page.get_by_role("dialog")).to_have_count(0)
        return PdfReader(io.BytesIO(self.page.pdf(prefer_css_page_size=True))).pages

    def serious_barriers(self):
        found = Axe().run(self.page).response["violations"]
        return [(v["id"], v["nodes"][0]["html"]) for v in found if v["impact"] in ("serious", "critical")]

    def figure(self, name):
        return self.page.locator(f".figure.{name} dd")

    @property
    def job_id(self):
        return self.page.url.rpartition("/")[2]

    def _on_console(self, message):
        status = re.match(r"Failed to load resource: .* status of (\d+)", message.text)
        if message.type == "error" and not (status and int(status[1]) in self.refusals):
            self.errors.append(message.text)

    def _on_request(self, request):
        if not request.url.removeprefix("blob:").startswith(f"{self.stack.url}/"):
            self.errors.append(f"asked another host for {request.url}")
