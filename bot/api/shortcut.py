"""A way past Flask's request and response objects, which together cost about as much as a quote does."""

from collections.abc import Iterable
from wsgiref.types import StartResponse, WSGIEnvironment

import orjson
from flask import Flask

from bot.api.operation import Call
from bot.operations.envelope import ROUTE_KEY
from bot.services import Services


class Shortcut:
    """Answers the routes of `@direct_operation` by itself. All others, and every error, go to Flask."""

    def __init__(self, app: Flask, services: Services) -> None:
        self._app = app
        self._flask = app.wsgi_app
        self._services = services
        self._answerers = {
            rule.rule: answer
            for rule in app.url_map.iter_rules()
            if (answer := getattr(app.view_functions[rule.endpoint], "answer", None))
        }

    def __call__(self, environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        app, path = self._app, environ.get("PATH_INFO")
        answer = self._answerers.get(path or "") if environ["REQUEST_METHOD"] == "POST" else None
        # Someone who embeds the application and adds a hook, perhaps for a login, must not have it skipped.
        if answer is None or app.before_request_funcs or app.after_request_funcs:
            return self._flask(environ, start_response)
        environ[ROUTE_KEY] = path
        try:
            body = orjson.dumps(answer(Call(self._services, environ)))
        except Exception as error:
            with app.request_context(environ):
                return app.finalize_request(app.handle_user_exception(error))(environ, start_response)
        start_response("200 OK", [("Content-Type", "application/json"), ("Content-Length", str(len(body)))])
        return [body]
