"""The `open` command: a port of the loopback address, a token, and the server until it is told to end."""

import gc
import secrets
import socket
import threading
import webbrowser
from contextlib import closing, suppress
from pathlib import Path

from ifc_hbk.model.errors import InputError, cause_of
from ifc_hbk.model.message import message
from ifc_hbk.pipeline.outputs import language
from ifc_hbk.workbench import home

_LOOPBACK = "127.0.0.1"
# Seldom, since a check keeps millions of objects. But a day of edits must not fill the memory.
_COLLECTING = 2_000_000, 2, 2


def listening_on(port: int) -> socket.socket:
    """With port 0 the system chooses one."""
    try:
        listening = socket.create_server((_LOOPBACK, port))
    except OSError as error:
        raise InputError(message("server.port", port=str(port), cause=cause_of(error))) from None
    listening.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)  # or each answer waits 40 ms
    return listening


def serve(folder: str | None, port: int, *, browser: bool, lang: str | None) -> None:
    if folder and not Path(folder).is_dir():
        raise InputError(message("server.no_folder", folder=folder))
    listening = listening_on(port)
    # Only now, since these take a second or two.
    from ifc_hbk.workbench.bench import Bench
    from ifc_hbk.workbench.routes import server_of

    gc.set_threshold(*_COLLECTING)
    token, port = secrets.token_urlsafe(24), listening.getsockname()[1]
    with listening, closing(Bench(lang or home.language())) as bench, suppress(KeyboardInterrupt):
        if folder:
            bench.open(Path(folder))
        server = server_of(bench, token, port)
        address, say = f"http://{_LOOPBACK}:{port}/{token}/", language(bench.lang)
        print(say("server.address", address=address), say("server.running"), sep="\n", flush=True)
        if browser:  # some systems wait for it to be closed
            threading.Thread(target=webbrowser.open, args=[address], daemon=True).start()
        server.run([listening])
