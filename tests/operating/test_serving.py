import re
import signal
import socket
import stat

import pytest
import requests

from tests.operating.installation import free_port

pytestmark = pytest.mark.processes


def test_a_first_start_makes_a_private_folder_and_a_link_that_outlives_a_restart(install):
    installation = install()
    server = installation.serve()
    link = server.says(r"private link:\nhttp://127.0.0.1:\d+(\S+)")[1]
    assert requests.get(server.url + link).status_code == 200
    assert requests.get(f"{server.url}/healthz").text == "ok\n"
    assert "DEBUG" not in requests.get(f"{server.url}/nowhere/").text
    for path in (installation.data, *installation.data.iterdir()):
        assert path.stat().st_mode & (stat.S_IRWXG | stat.S_IRWXO) == 0, path

    assert server.stop(signal.SIGINT) == 0
    assert server.output.endswith("Press Ctrl-C to stop.\n")
    assert link in installation.serve().output


def test_static_files_are_served_for_browsers_to_keep(live):
    url = live.serve().url
    address = re.search(r"/static/css/base\.css\?v=\w+", requests.get(f"{url}/login/").text)[0]
    response = requests.get(url + address)
    assert response.headers["Content-Type"].startswith("text/css")
    assert "max-age=604800" in response.headers["Cache-Control"]


def test_a_busy_port_is_named_with_a_way_out(install):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        message = install().refusal("serve", "--port", port)
    assert f"Port {port} is in use" in message
    assert "--port" in message


def test_servers_that_start_together_take_turns_to_migrate(install, new_database):
    installation = install(DATABASE_URL=new_database)
    servers = [installation.start(*installation.command, "serve", "--port", "0") for _ in range(2)]
    first, second = (server.says(r"private link:\nhttp://[^/]+(\S+)")[1] for server in servers)
    assert first == second


def test_behind_a_proxy_the_site_is_https_only(live):
    live.environment["DUSTBOOK_SITE_URL"] = "https://dustbook.example.org"
    live.environment["DUSTBOOK_SECRET_KEY"] *= 4
    port = free_port()
    live.serve("--port", str(port))
    login, host = f"http://127.0.0.1:{port}/login/", {"Host": "dustbook.example.org"}
    plain = requests.get(login, headers=host, allow_redirects=False)
    assert plain.headers["Location"] == "https://dustbook.example.org/login/"
    page = requests.get(login, headers=host | {"X-Forwarded-Proto": "https"}, allow_redirects=False)
    assert "max-age=31536000" in page.headers["Strict-Transport-Security"]
    assert "Secure" in page.headers["Set-Cookie"]


def test_the_sender_of_a_huge_file_gets_to_read_the_refusal(live):
    reply = requests.post(f"{live.serve().url}/api/v1/imports/", data=bytes(120 * 2**20))
    assert reply.status_code == 413
    assert "You sent 120 MB" in reply.json()["errors"][0]["detail"]


def test_a_command_on_a_new_database_says_to_serve_first(install):
    assert "dustbook serve" in install().refusal("token", "preparer")
