"""The page's addresses. Each is a thin call; the guard stands before them all."""

import tomllib
from dataclasses import asdict
from typing import Any

from flask import Flask, Response, abort, request, send_file
from pydantic import ValidationError
from werkzeug.exceptions import HTTPException, RequestEntityTooLarge

from parametric.api.designs import size
from parametric.core import starters
from parametric.core.loading import MAX_DESIGN_BYTES
from parametric.core.remedies import without_remedies
from parametric.errors import InputError, ShimlessError
from parametric.families import FAMILIES
from parametric.inputs.source import MAX_FILE_BYTES, Source
from parametric.report.page import asset
from parametric.web import answers, drafts
from parametric.web.building import Workshop, unexpected
from parametric.web.faults import without_origin
from parametric.web.form import form_of
from parametric.web.guard import FILE_POLICY, Guard, harden
from parametric.web.turns import Superseded, Turns

SCRIPTS = ("dom", "server", "draft", "form", "sketch", "view", "results", "table", "build", "main")
MAX_DRAFT_BYTES = 4 * MAX_DESIGN_BYTES  # its text, and its entries again
BETWEEN_STAGES = 0.15  # s for which a question on a build waits, unless the build ends sooner
Json = dict[str, Any]


def make_app(
    guard: Guard, shelf: drafts.Shelf, workshop: Workshop, first: drafts.Draft | None
) -> Flask:
    app = Flask(__name__, static_folder=None)
    app.json.sort_keys = False  # type: ignore[attr-defined]
    app.before_request(lambda: guard.check(request))
    app.after_request(harden)
    app.register_error_handler(Exception, _failure)
    _add_page(app, guard, first)
    _add_drafts(app, shelf)
    _add_builds(app, shelf, workshop)
    return app


def _failure(error: Exception) -> Response | tuple[Json, int]:
    if isinstance(error, HTTPException):
        return Response(f"{error.description}\n", error.code, mimetype="text/plain")
    if isinstance(error, ShimlessError):
        return {"error": without_origin(str(error))}, 400
    return {"error": unexpected(error)}, 500


def _upload(name: str, limit: int) -> Source:
    request.max_content_length = limit
    try:
        return Source(name, request.get_data(cache=False))
    except RequestEntityTooLarge:
        raise InputError(
            f"{name}: is larger than the limit of {limit // 2**20} MiB. "
            "Check that it is the right file."
        ) from None


def _sent_draft(shelf: drafts.Shelf) -> drafts.Written:
    try:
        draft = drafts.Draft.model_validate_json(_upload("The design", MAX_DRAFT_BYTES).data)
    except ValidationError:
        raise InputError("The design did not arrive whole. Reload the page.") from None
    return drafts.write(draft, shelf)


def _static(name: str) -> str:
    return asset(__package__, f"static/{name}")


def _add_page(app: Flask, guard: Guard, first: drafts.Draft | None) -> None:
    @app.get("/")
    def page() -> str:
        return _static("index.html").replace("TOKEN", guard.token)

    @app.get("/page.css")
    def style() -> Response:
        sheets = asset("parametric.report", "page.css"), _static("page.css")
        return Response("\n".join(sheets), mimetype="text/css")

    @app.get("/page.js")
    def script() -> Response:
        own = (_static(f"{name}.js") for name in SCRIPTS)
        scripts = '"use strict";', asset("parametric.report", "viewer.js"), *own
        return Response("\n".join(scripts), mimetype="text/javascript")

    @app.get("/families/<name>.js")
    def family_script(name: str) -> Response:
        return Response(answers.SCRIPTS.get(name) or abort(404), mimetype="text/javascript")

    @app.get("/start")
    def start() -> Json:
        def kind(name: str) -> str:
            text = (starters.FOLDER / f"{name}.toml").read_text("utf-8")
            return str(tomllib.loads(text)["kind"])

        return {
            "draft": first and first.model_dump(),
            "kinds": list(FAMILIES),
            "templates": [
                {"name": name, "about": about, "kind": kind(name)}
                for name, about in starters.templates().items()
            ],
            "limits": {"table": MAX_FILE_BYTES, "design": drafts.MAX_BUILD_BYTES},
        }

    @app.get("/forms/<kind>")
    def form(kind: str) -> Json:
        return asdict(form_of(kind)) if kind in FAMILIES else abort(404)


def _add_drafts(app: Flask, shelf: drafts.Shelf) -> None:
    turns = Turns()

    @app.get("/templates/<name>")
    def template(name: str) -> Json:
        return drafts.from_template(name, shelf).model_dump()

    @app.post("/designs")
    def open_design() -> Json:
        name = request.args.get("name", "design.toml")
        return drafts.opened(_upload(name, drafts.size_limit(name)), shelf).model_dump()

    @app.post("/tables")
    def add_table() -> Json:
        table = _upload(request.args.get("name", "The table"), MAX_FILE_BYTES)
        return {"checksum": shelf.put(table.data)}

    @app.get("/tables/<checksum>")
    def table(checksum: str) -> Response:
        data = shelf.get(checksum)
        return abort(404) if data is None else Response(data, mimetype="application/octet-stream")

    @app.post("/answers/<question>")
    def answer(question: str) -> Json:
        ask = answers.QUESTIONS.get(question) or abort(404)
        try:
            with turns.taken(request.args.get("page", ""), request.args.get("turn", 0, type=int)):
                return ask(_sent_draft(shelf))
        except Superseded:
            return {"superseded": True}


def _add_builds(app: Flask, shelf: drafts.Shelf, workshop: Workshop) -> None:
    @app.post("/kernel")
    def warm_up() -> Json:
        workshop.warm_up()
        return {}

    @app.post("/builds")
    def build() -> Json:
        written = _sent_draft(shelf)
        with without_remedies():
            return {"id": workshop.start(size(written.load())), "text": written.text}

    @app.get("/builds/<name>")
    def progress(name: str) -> Json:
        job = workshop.job(name)
        job.ended.wait(BETWEEN_STAGES)
        return job.to_json()

    @app.get("/builds/<name>/zip")
    def archive(name: str) -> Response:
        if not (job := workshop.job(name)).files:
            abort(404)
        return send_file(job.archive, "application/zip", True, f"{job.stem}.zip")

    # The token is in the path, so that the report's links to the files beside it hold it too.
    @app.get("/files/<token>/<name>/<file>")
    def built_file(token: str, name: str, file: str) -> Response:
        if file not in (job := workshop.job(name)).files:
            abort(404)
        is_report = file.endswith(".html")
        kind = "text/html" if is_report else "application/octet-stream"
        response = send_file(job.parts / file, kind, as_attachment=not is_report)
        response.headers["Content-Security-Policy"] = FILE_POLICY
        return response
