"""webnc serve"""

import socket
from typing import Annotated

from webnc.cli.display import DISPLAY
from webnc.cli.options import EvidenceOptions, MethodOptions, open_engine
from webnc.cli.parameters import Option
from webnc.errors import UsageError


def serve(
    evidence: EvidenceOptions,
    methods: MethodOptions,
    port: Annotated[int, Option(min=0, max=65535, help="0 takes any free port.")] = 8765,
    host: Annotated[str, Option(help="There is no log-in, so open it only to a network you trust.")] = "127.0.0.1",
) -> None:
    """Share a backend over HTTP. Its URL then works as --backend."""
    from aiohttp import web

    from webnc.server import create_application

    with open_engine(evidence, methods) as engine:
        application = create_application(engine)
        family, shown = (socket.AF_INET6, f"[{host}]") if ":" in host else (socket.AF_INET, host)
        try:
            listener = socket.create_server((host, port), family=family)
        except OSError as error:
            raise UsageError(f"cannot listen on {shown}:{port} ({error.strerror}); choose another --port") from error
        DISPLAY.note(f"serving {engine.backend.name} at http://{shown}:{listener.getsockname()[1]}")
        web.run_app(application, sock=listener, print=None, access_log=None, shutdown_timeout=5)
