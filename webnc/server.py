"""`webnc serve`: one backend and its methods over HTTP. docs/serve.md has the routes."""

import asyncio
import json
from collections.abc import Awaitable, Callable
from typing import Any

from aiohttp import web

from webnc.backends.served import SHARED_CAPABILITIES
from webnc.engine import Engine
from webnc.errors import QueryError, UnavailableError, WebncError
from webnc.limits import MAX_BATCH, MAX_REQUEST_BYTES
from webnc.report.records import result_record
from webnc.version import __version__
from webnc.wire import answer_to_json, request_from_json

Handler = Callable[[web.Request], Awaitable[web.StreamResponse]]


def create_application(engine: Engine) -> web.Application:
    backend = engine.backend
    engine.method()

    async def health(request: web.Request) -> web.Response:
        return web.json_response(
            {
                "status": "ok",
                "version": __version__,
                "identity": backend.identity,
                "method": engine.method_name,
                "capabilities": {name: getattr(backend.capabilities, name) for name in SHARED_CAPABILITIES},
                "limits": {"request_bytes": MAX_REQUEST_BYTES, "batch": MAX_BATCH},
            }
        )

    async def query(request: web.Request) -> web.Response:
        _, items = await _batch(request, "requests")
        answers = await asyncio.to_thread(engine.source.answers, [request_from_json(item) for item in items])
        return web.json_response({"identity": backend.identity, "answers": list(map(answer_to_json, answers))})

    async def bracket(request: web.Request) -> web.Response:
        content, compounds = await _batch(request, "compounds")
        method = content.get("method")
        # Settings can name files on this machine, so only the operator gives them.
        if not (method is None or (isinstance(method, str) and ":" not in method)):
            raise ValueError('"method" is the name of a method, with no settings')
        if not all(isinstance(compound, str) for compound in compounds):
            raise ValueError('"compounds" is a list of texts')
        outcomes = await asyncio.to_thread(list, engine.stream(compounds, method))
        return web.json_response({"results": list(map(result_record, outcomes))})

    application = web.Application(client_max_size=MAX_REQUEST_BYTES, middlewares=[_errors_as_json])
    application.add_routes([web.get("/health", health), web.post("/query", query), web.post("/bracket", bracket)])
    return application


async def _batch(request: web.Request, key: str) -> tuple[dict[str, Any], list[Any]]:
    if (request.content_length or 0) > MAX_REQUEST_BYTES:
        raise web.HTTPRequestEntityTooLarge(MAX_REQUEST_BYTES, request.content_length or 0)
    try:
        content = json.loads(await request.read())
    except (ValueError, RecursionError):
        content = None
    if not isinstance(content, dict) or not isinstance(content.get(key), list):
        raise ValueError(f'the body must be a JSON object with the list "{key}"')
    if len(content[key]) > MAX_BATCH:
        raise web.HTTPRequestEntityTooLarge(0, 0, text=f"a batch has at most {MAX_BATCH:,} {key}; split it")
    return content, content[key]


@web.middleware
async def _errors_as_json(request: web.Request, handler: Handler) -> web.StreamResponse:
    try:
        return await handler(request)
    except web.HTTPException as error:
        status, message = error.status, error.text
    except (ValueError, UnavailableError) as error:
        status, message = 400, str(error)
    except WebncError as error:
        status, message = 502 if isinstance(error, QueryError) else 500, str(error)
    return web.json_response({"error": message}, status=status)
