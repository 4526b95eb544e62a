"""Open the built site in Chromium, for the browser tests and the widgets' benchmark."""

import os
import shutil
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from typing import Any

SUB_PATH = "/course/book/"
HOW_TO_GET_CHROMIUM = (
    "Chromium was not found; install it (on Debian, `sudo apt-get install chromium`), "
    "or set CHROMIUM to the path of Chromium or Chrome"
)

# The page of each widget, under chapters/.
PAGES = {
    "way_through": "welcome",
    "powers": "01-sharing-power",
    "partition": "02-reformulations",
    "bottleneck": "03-bottleneck",
    "scheme": "04-approximation-scheme",
    "variants": "05-variants",
    "faster_scheme": "06-faster-scheme",
    "rounds": "07-proving-optimality",
    "barrier": "08-barrier-coverage",
    "strait": "09-real-barrier",
    "uncross": "10-polynomial",
    "laboratory": "laboratory",
}


def find_chromium() -> str | None:
    """Return the browser's path. Playwright's own download is not needed."""
    names = [os.environ.get("CHROMIUM", "chromium"), "chromium-browser", "google-chrome"]
    return next(filter(None, map(shutil.which, names)), None)


class _Handler(SimpleHTTPRequestHandler):
    """Serve a folder below SUB_PATH only, as GitHub Pages serves a project."""

    def do_GET(self) -> None:
        with suppress(ConnectionError):  # the page was closed meanwhile
            if self.path.startswith(SUB_PATH):
                self.path = self.path[len(SUB_PATH) - 1 :]
                super().do_GET()
            else:
                self.send_error(404)

    def log_message(self, *_: Any) -> None:
        pass


@contextmanager
def serve(site: Path) -> Iterator[str]:
    """Serve `site` on a free port of the loopback address, and yield the book's address."""
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(_Handler, directory=site)) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}{SUB_PATH}"
        finally:
            server.shutdown()
