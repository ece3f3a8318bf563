"""Works the design page as a user does, and talks to its server as the page does."""

import json
from contextlib import suppress
from http.client import HTTPConnection
from pathlib import Path
from urllib.parse import parse_qs, urlencode, urlsplit

PASTE = """(text) => {
  const clipboardData = new DataTransfer();
  clipboardData.setData("text/plain", text);
  const paste = new ClipboardEvent("paste", { clipboardData, bubbles: true });
  document.activeElement.dispatchEvent(paste);
}"""
DROP = """(files) => {
  const dataTransfer = new DataTransfer();
  for (const [name, bytes] of files) {
    dataTransfer.items.add(new File([Uint8Array.from(bytes)], name));
  }
  document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
}"""


def descendants(pid):
    with suppress(OSError):
        for listed in Path(f"/proc/{pid}/task").glob("*/children"):
            for child in map(int, listed.read_text().split()):
                yield from (child, *descendants(child))


class Client:
    """Reaches only the server whose address it was given."""

    def __init__(self, url):
        parts = urlsplit(url)
        assert parts.hostname == "127.0.0.1"
        self.url, self.port, self.token = url, parts.port, parse_qs(parts.query)["token"][0]

    def send(self, path, body=None, headers=None, **query):
        """The status, the headers and the body. A body makes it a POST."""
        query = {k: v for k, v in {"token": self.token, **query}.items() if v is not None}
        connection = HTTPConnection("127.0.0.1", self.port, timeout=300)
        body = json.dumps(body).encode() if isinstance(body, dict) else body
        try:
            method = "GET" if body is None else "POST"
            connection.request(method, f"{path}?{urlencode(query)}", body, headers or {})
            response = connection.getresponse()
            return response.status, response.headers, response.read()
        finally:
            connection.close()

    def json(self, path, body=None, **query):
        return json.loads(self.send(path, body, **query)[2])

    def draft(self, template, **changes):
        """With its form filled, and then with these entries, table by table."""
        draft = self.json(f"/templates/{template}")
        entries = self.json("/answers/verdict", draft)["entries"]
        for table, own in changes.items():
            merged = entries.get(table, {}) | own
            entries[table] = {name: entry for name, entry in merged.items() if entry is not None}
        return draft | {"entries": entries}

    def outcome(self, build):
        while not (outcome := self.json(f"/builds/{build}")["outcome"]):
            pass
        return outcome


class Desk:
    """Each action waits until the page has all its answers."""

    def __init__(self, page):
        self.page = page

    def settled(self):
        self.page.wait_for_selector("#desk[data-settled=true]")
        return self.page.get_attribute("#desk", "data-state")

    def after(self, action, *arguments):
        self.page.evaluate("document.getElementById('desk').dataset.settled = 'false'")
        action(*arguments)
        return self.settled()

    def field(self, key):
        return self.page.locator(f'[id="{key}"]')

    def type(self, key, text):
        self.field(key).evaluate("(e) => { while ((e = e.parentElement)) e.open = true; }")
        return self.after(self.field(key).fill, text)

    def choose(self, key, word):
        return self.after(self.field(key).select_option, word)

    def click(self, selector):
        return self.after(self.page.locator(selector).first.click)

    def start(self, template):
        return self.click(f'[data-template="{template}"]')

    def paste(self, text):
        return self.after(self.page.evaluate, PASTE, text)

    def drop(self, *paths):
        return self.after(self.page.evaluate, DROP, [[p.name, list(p.read_bytes())] for p in paths])

    def download(self, selector, folder):
        with self.page.expect_download() as started:
            self.page.click(selector)
        path = folder / started.value.suggested_filename
        started.value.save_as(path)
        return path

    @property
    def verdict(self):
        return self.page.inner_text("#verdict")

    @property
    def text(self):
        return self.page.input_value("#text")
