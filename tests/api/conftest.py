import pytest


@pytest.fixture
def call(client, app):
    """`call(path, body)`: the answer of a POST, or without a body of a GET, held against its own schema."""

    def send(path, body=None, **options):
        method = "GET" if body is None else "POST"
        response = client.open(path, method=method, json=body, **options)
        assert response.status_code == 200, response.text
        endpoint, _ = app.url_map.bind("").match(path.partition("?")[0], method)
        schema = app.view_functions[endpoint].operation.response
        if not isinstance(schema, str):
            assert schema().validate(response.json) == {}
        return response.json

    return send


@pytest.fixture(scope="session")
def problem():
    """`problem(response, 422)`: its document, once it has proved to be a problem of that status."""

    def read(response, status):
        assert (response.status_code, response.content_type) == (status, "application/problem+json")
        assert response.json["status"] == status
        assert response.json["title"]
        assert response.json["detail"]
        return response.json

    return read
