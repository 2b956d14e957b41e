"""Letting no one else in: every request needs the token, and this server's own Host and Origin."""

import secrets

from starlette.datastructures import Headers
from starlette.responses import JSONResponse
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from ifc_hbk.pipeline.outputs import language
from ifc_hbk.workbench import home

_POLICY = (
    "default-src 'self'; img-src 'self' data: blob:; style-src 'self' 'unsafe-inline'; object-src 'none'; "
    "base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
)
_HEADERS = {
    "content-security-policy": _POLICY,
    "referrer-policy": "same-origin",  # the address holds the token
    "x-content-type-options": "nosniff",
    "cross-origin-resource-policy": "same-origin",
    "cross-origin-opener-policy": "same-origin",
    "cache-control": "no-store",
}


class Guard:
    """The token is the first part of the path. A cookie would be sent to every other port of this machine too."""

    def __init__(self, app: ASGIApp, token: str, port: int) -> None:
        self._app, self._token = app, token.encode()
        self._hosts = {f"{name}:{port}".removesuffix(":80") for name in ("127.0.0.1", "localhost")}

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def marked(sent: Message) -> None:
            if sent["type"] == "http.response.start":
                sent["headers"] = [*sent["headers"], *Headers(_HEADERS).raw]
            await send(sent)

        if self._admits(scope):
            await self._app(scope, receive, marked)
        else:
            text = language(home.language())("server.refusal.refused")
            await JSONResponse({"error": "refused", "text": text}, 403)(scope, receive, marked)

    def _admits(self, scope: Scope) -> bool:
        """Another Host is a site that had its name pointed here, and another Origin is a site in the same browser."""
        headers, token = Headers(scope=scope), [*scope["path"].split("/"), ""][1]
        own = f"http://{headers.get('host')}"
        return (
            secrets.compare_digest(token.encode(errors="replace"), self._token)
            and headers.get("host") in self._hosts
            and headers.get("origin", own) == own
        )
