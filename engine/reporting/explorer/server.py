"""The explorer's web application, and the socket that it answers on."""

from __future__ import annotations

import os
import socket
import threading
from collections.abc import Callable
from typing import Any

from flask import Flask, Response, request
from werkzeug.exceptions import HTTPException, NotFound
from werkzeug.serving import BaseWSGIServer, WSGIRequestHandler, make_server

from ...columns import RulesError
from ...results import Run
from ...rulebook import parse_day
from ..pages import environment
from .addresses import Addresses, Page
from .rule_pages import RulePages
from .run_pages import RunPages

_HOST = "127.0.0.1"
_HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; img-src data:; style-src 'unsafe-inline'; frame-ancestors 'none'"
    ),
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "no-referrer",
    "Cache-Control": "no-store",
}


def create_app(result: Run) -> Flask:
    app = Flask(__name__, static_folder=None)
    # Another site's page may point its own name at this machine; its requests carry that name.
    app.config["TRUSTED_HOSTS"] = [_HOST, "localhost"]
    templates = environment(is_html=True)
    links = Addresses(result)
    run, rules = RunPages(result, links), RulePages(result, links)
    # A run computes as it is read, and is not made to be read from two threads.
    lock = threading.Lock()

    def rendered(page: Page) -> str:
        template = templates.get_template(f"explorer/{page.template}.html.j2")
        return template.render(links=links, summary=run.summary, **page.context)

    def route(address: str, build: Callable[..., Page]) -> None:
        def view(**parts: str) -> str:
            with lock:
                return rendered(build(**parts))

        app.add_url_rule(address, address, view)

    route("/", lambda: run.home)
    route("/day/<day>", lambda day: run.day(parse_day(day), request.args))
    route("/table/<name>", lambda name: run.table(name, request.args))
    route("/row/<name>", lambda name: run.row(name, request.args))
    route("/figure/<label>", lambda label: run.figure(label, request.args))
    route("/rules", rules.index)
    route("/rule/<name>", rules.rule)

    @app.errorhandler(Exception)
    def failed(error: Exception) -> HTTPException | tuple[str, int]:
        if isinstance(error, RulesError):
            status, message = 404, str(error)
        elif isinstance(error, NotFound):
            status, message = 404, "there is no page at this address"
        elif isinstance(error, HTTPException):
            return error  # It says nothing of the run, since the request may be another site's.
        elif os.environ.get("PJM_RULES_DEBUG"):
            raise error
        else:
            status, message = 500, f"a fault in pjm-rules itself ({error!r})"
        return rendered(Page("error", {"message": message})), status

    @app.after_request
    def guarded(response: Response) -> Response:
        response.headers.update(_HEADERS)
        return response

    # So that the first click is as quick as any other.
    for name in templates.list_templates(filter_func=lambda name: name.startswith("explorer/")):
        templates.get_template(name)
    rendered(run.home)
    return app


class _QuietHandler(WSGIRequestHandler):
    def log_request(self, *_: Any, **__: Any) -> None:
        """The terminal is kept for warnings and errors."""


def listening_socket(port: int) -> socket.socket:
    """Taken before the run is computed, so that a busy port is reported at once."""
    try:
        return socket.create_server((_HOST, port))
    except OSError as error:
        cause = os.strerror(error.errno) if error.errno else error
        raise RulesError(f"port {port} cannot be used: {cause}; pick another with --port") from None


def explorer_server(result: Run, listener: socket.socket) -> BaseWSGIServer:
    """With threads, since a browser opens connections ahead of time and leaves them idle."""
    return make_server(
        host=_HOST,
        port=listener.getsockname()[1],
        app=create_app(result),
        threaded=True,
        request_handler=_QuietHandler,
        fd=listener.fileno(),
    )
