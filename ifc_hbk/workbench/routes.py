"""The server's addresses."""

import asyncio
import shutil
import time
from collections.abc import AsyncIterator, Awaitable, Callable
from contextlib import nullcontext, suppress
from functools import partial
from pathlib import Path
from typing import Any, TypeAlias, get_type_hints

import orjson
import uvicorn
from pydantic import ValidationError
from starlette.concurrency import run_in_threadpool
from starlette.requests import ClientDisconnect, Request
from starlette.responses import FileResponse, Response
from starlette.routing import Mount, Route, Router
from starlette.types import ASGIApp

from ifc_hbk.model.errors import InputError
from ifc_hbk.model.options import LANGUAGES
from ifc_hbk.pipeline.outputs import language
from ifc_hbk.reports.page import shared
from ifc_hbk.wording import Language
from ifc_hbk.workbench import bodies, delivery, intake
from ifc_hbk.workbench.actions import ACTIONS
from ifc_hbk.workbench.bench import Bench
from ifc_hbk.workbench.guard import Guard
from ifc_hbk.workbench.jobs import problem_of
from ifc_hbk.workbench.refusals import RefusalError
from ifc_hbk.workbench.session import Session
from ifc_hbk.workbench.views import building, joint, results, schedule, state, trial
from ifc_hbk.workbench.words import local

Handler: TypeAlias = Callable[[Bench, Request, Language], Awaitable[object]]

_BODY_BYTES = 8 << 20
_WAIT_S, _POLL_S, _LOOK_S = 20.0, 0.03, 1.0
_STATIC = Path(__file__).with_name("static")
_FILES = {path.relative_to(_STATIC).as_posix(): path for path in _STATIC.rglob("*.*")}
# Named here, since Windows' registry may give others.
_TYPES = {".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml"}
_SHARED = {"page.js": shared.script, "page.css": shared.style, "marks.svg": shared.marks}
_VIEWS: dict[str, Callable[[Session, Language], object]] = {
    "results": results.results_of,
    "building": building.building_of,
    "schedule": schedule.schedule_of,
    "trial": trial.trial_of,
}


def server_of(bench: Bench, token: str, port: int) -> uvicorn.Server:
    """It is to be run on a socket of that port."""
    config = uvicorn.Config(
        _application(bench, token, port, lambda: server.should_exit),
        ws="none",
        lifespan="off",
        log_config=None,
        log_level="error",
        access_log=False,  # it would hold the token
        proxy_headers=False,
        server_header=False,
        timeout_graceful_shutdown=3,
    )
    server: uvicorn.Server = uvicorn.Server(config)
    bench.quit = lambda: setattr(server, "should_exit", True)
    return server


def _application(bench: Bench, token: str, port: int, is_ending: Callable[[], bool]) -> ASGIApp:
    def route(path: str, handler: Handler, method: str = "GET") -> Route:
        return Route(path, partial(_answer, bench, handler), methods=[method])

    routes = [
        route("/", _file),
        route("/static/{name:path}", _file),
        route("/shared/{name}", _shared),
        route("/api/words", _words),
        route("/api/state", partial(_state, is_ending)),
        *(route(f"/api/{name}", partial(_view, view)) for name, view in _VIEWS.items()),
        route("/api/joints/{id}", _joint),
        route("/api/joints/{id}/{picture}", _joint),
        route("/api/downloads/{name}", _download),
        route("/api/uploads", _upload, "PUT"),
        *(route(f"/api/{path}", partial(_act, action), "POST") for path, action in ACTIONS.items()),
        route("/{anything:path}", _nothing),
    ]
    return Guard(Router([Mount(f"/{token}", routes=routes)]), token, port)


async def _answer(bench: Bench, handler: Handler, request: Request) -> Response:
    asked = request.query_params.get("lang", "")
    say, status = language(asked if asked in LANGUAGES else bench.lang), 200
    try:
        given = await handler(bench, request, say)
    except ClientDisconnect:
        given, status = {}, 400
    except RefusalError as error:
        given, status = {"error": error.code, "text": say.say(error.problem)}, error.status
    except Exception as error:
        code, status = ("input", 400) if isinstance(error, InputError | OSError) else ("fault", 500)
        folders = [bench.session.folder.root] if bench.session else []
        given = {"error": code, "text": say.say(local(problem_of(error), *folders))}
    if isinstance(given, Response):
        return given
    content = given if isinstance(given, bytes) else orjson.dumps(given, option=orjson.OPT_SERIALIZE_NUMPY)
    return Response(content, status, media_type="application/json")


async def _nothing(bench: Bench, request: Request, say: Language) -> None:
    raise RefusalError("not_found")


async def _file(bench: Bench, request: Request, say: Language) -> Response:
    """The name is looked for among the files, and never made into a path."""
    if not (path := _FILES.get(request.path_params.get("name", "index.html"))):
        raise RefusalError("not_found")
    return FileResponse(path, media_type=_TYPES.get(path.suffix))


async def _shared(bench: Bench, request: Request, say: Language) -> Response:
    if (name := request.path_params["name"]) not in _SHARED:
        raise RefusalError("not_found")
    return Response(_SHARED[name](), media_type=_TYPES[Path(name).suffix])


async def _words(bench: Bench, request: Request, say: Language) -> object:
    starts = "bench.", "workbench.", "page.means.", "decimal_mark", *shared.SAID_BY_SCRIPT
    return {key: text for key, text in say.sentences.items() if key.startswith(starts)}


async def _state(is_ending: Callable[[], bool], bench: Bench, request: Request, say: Language) -> object:
    """It waits until there is something new. Meanwhile it watches the folder."""
    start, looked = time.monotonic(), 0.0
    while not is_ending() and (now := time.monotonic()) < start + _WAIT_S:
        if now > looked + _LOOK_S:
            with suppress(InputError, OSError):  # a file that is being saved is seen the next time
                await run_in_threadpool(bench.look_outside)
            looked = now
        if request.query_params.get("since") != str(bench.tick) or await request.is_disconnected():
            break
        await asyncio.sleep(_POLL_S)
    return await run_in_threadpool(state.state_of, bench, request.query_params.get("lang"))


async def _view(view: Callable[[Session, Language], object], bench: Bench, request: Request, say: Language) -> object:
    return await run_in_threadpool(view, bench.project, say)


async def _joint(bench: Bench, request: Request, say: Language) -> object:
    given = bench.project, request.path_params["id"], say
    if not (picture := request.path_params.get("picture")):
        return await run_in_threadpool(joint.joint_of, *given)
    if picture != "detail.svg":
        raise RefusalError("not_found")
    return Response(await run_in_threadpool(joint.detail_of, *given), media_type=_TYPES[".svg"])


async def _download(bench: Bench, request: Request, say: Language) -> Response:
    path = delivery.download(bench.project, request.path_params["name"])
    return FileResponse(path, filename=path.name, media_type="application/octet-stream")


async def _upload(bench: Bench, request: Request, say: Language) -> object:
    upload, path = intake.new_upload(bench.project, request.query_params.get("name", ""))
    try:
        with path.open("xb") as stream:
            async for chunk in _chunks(request, intake.UPLOAD_BYTES):
                await run_in_threadpool(stream.write, chunk)
    except BaseException:
        shutil.rmtree(path.parent, ignore_errors=True)
        raise
    return {"upload": upload}


async def _act(action: Callable[[Bench, Any, Language], None], bench: Bench, request: Request, say: Language) -> object:
    content = b"".join([chunk async for chunk in _chunks(request, _BODY_BYTES)])
    try:
        body = get_type_hints(action)["body"].model_validate_json(content or b"{}")
    except ValidationError as error:
        raise RefusalError("bad_request", text=".".join(map(str, error.errors()[0]["loc"])) or "JSON") from None

    def act() -> object:
        with bench.lock, bench.project.editing(body.revision) if isinstance(body, bodies.Edit) else nullcontext():
            action(bench, body, say)
            return state.state_of(bench, None if isinstance(body, bodies.Spoken) else say.code)

    return await run_in_threadpool(act)


async def _chunks(request: Request, most: int) -> AsyncIterator[bytes]:
    """They are counted, since a request need not state its length."""
    stated, size = int(request.headers.get("content-length", 0)), 0
    if stated <= most:
        async for chunk in request.stream():
            if (size := size + len(chunk)) > most:
                break
            yield chunk
    if max(stated, size) > most:
        raise RefusalError("too_large", most=most >> 20)
