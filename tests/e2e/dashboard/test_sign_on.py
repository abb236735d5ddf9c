"""Signing on in Chromium, against a provider on loopback."""

import socket
from urllib.parse import urlsplit

import httpx
import pytest
from oidc_provider_mock import User, run_server_in_thread

from poteau.contracts.errors import InputError
from poteau.jobs.access import people
from poteau.jobs.backend import open_backend
from poteau.jobs.config import Config
from poteau.jobs.queue.runner import Runner
from poteau_gateway.provider import provider_of
from poteau_gateway.server import serving
from tests.e2e.dashboard.browser import open_page, without_3d
from tests.integration.services import answers, until

USERS = [
    User(sub="kim", claims={"name": "Kim Test", "email": "kim@example.com", "email_verified": True}),
    User(sub="lee", claims={"name": "Lee Test", "email": "lee@example.com", "email_verified": True}),
    User(sub="unvouched", claims={"email": "kim@example.com", "email_verified": False}),
]


@pytest.fixture(scope="module")
def url(tmp_path_factory):
    """Of a gateway where Kim is invited to administer the project `tower`."""
    with (
        pytest.MonkeyPatch.context() as patch,
        run_server_in_thread(require_nonce=True, user_claims=USERS) as provider,
        socket.create_server(("127.0.0.1", 0)) as listener,
    ):
        patch.setenv("AUTHLIB_INSECURE_TRANSPORT", "1")  # The provider's own library asks for it, on plain HTTP.
        url = f"http://127.0.0.1:{listener.getsockname()[1]}"
        client = {"oidc_client_id": "poteau", "oidc_client_secret": "only-a-test", "public_url": url}
        issuer = f"http://localhost:{provider.server_port}"
        with open_backend(Config(data_dir=tmp_path_factory.mktemp("firm"), oidc_issuer=issuer, **client)) as backend:
            people.grant(backend, "tower", "kim@example.com", "administrator")
            with serving(Runner(backend), listener):
                until(lambda: answers(f"{url}/healthz"))
                yield url


def sign_on(browser, url, subject, path):
    page = without_3d(open_page(browser, url))
    # The provider's page names a style sheet on another host, which is never fetched.
    page.route(lambda asked: urlsplit(asked).hostname not in ("127.0.0.1", "localhost"), lambda route: route.abort())
    page.goto(path)
    page.click("#sign-on")
    page.get_by_role("button", name=subject, exact=True).first.click()
    page.wait_for_url(f"{url}{path}")
    page.faults.clear()
    return page


def test_people_sign_on_and_get_the_roles_that_they_are_given(browser, url):
    lee = sign_on(browser, url, "lee", "/")
    assert lee.inner_text("#visitor") == "Lee Test" and "no role in any project" in lee.inner_text("main")

    kim = sign_on(browser, url, "kim", "/projects/tower/team")
    kim.fill("#invite input", "lee@example.com")
    with kim.expect_navigation():
        kim.click("#invite button")
    with kim.expect_navigation():
        kim.get_by_label("Role, Lee Test").select_option("coordinator")
    kim.get_by_role("link", name="Audit trail").click()
    assert "Kim Test\tRole given" in kim.inner_text("#audit") and kim.faults == []

    lee.goto("/projects/tower")
    assert lee.locator("#upload").count() == 1 and lee.goto("/projects/tower/audit").status == 404
    lee.get_by_role("button", name="Log out").click()
    lee.wait_for_url(f"{url}/login")
    assert lee.request.get("/api/v1/projects").status == 401
    for page in (lee, kim):
        page.context.close()


def leave(client, subject, **changes):
    """Starts a sign-on, and gives the address that the provider sends the browser back to."""
    address = httpx.URL(client.get("/sign-on?next=//elsewhere.invalid").headers["location"])
    assert address.params["code_challenge_method"] == "S256"
    return client.post(address.copy_merge_params(changes), data={"sub": subject}).headers["location"]


def test_only_the_browser_that_started_a_sign_on_ends_it_and_only_once(url):
    with httpx.Client(base_url=url, trust_env=False) as own, httpx.Client(base_url=url, trust_env=False) as other:
        assert own.get("/api/v1/projects").status_code == 401
        back = leave(own, "kim")
        assert other.get(back).status_code == 403
        leave(other, "lee")
        assert other.get(back).status_code == 403
        assert other.get(leave(other, "kim", nonce="another")).status_code == 403
        assert other.get("/sign-on/callback?error=access_denied").status_code == 403
        assert other.get("/api/v1/session").status_code == 401

        started = {"cookie": f"poteau_sign_on={own.cookies['poteau_sign_on']}"}
        assert own.get(back).headers["location"] == "/" and other.get(back, headers=started).status_code == 403
        assert own.get("/api/v1/session").json()["roles"] == {"tower": "administrator"}
        other.get(leave(other, "unvouched"))
        assert other.get("/api/v1/session").json()["roles"] == {}


@pytest.mark.parametrize(
    ("given", "place"),
    [
        ({"oidc_client_id": "a"}, "POTEAU_OIDC_ISSUER"),
        ({"oidc_issuer": "https://id.invalid", "oidc_client_id": "a"}, "POTEAU_PUBLIC_URL"),
        (
            {"oidc_issuer": "http://id.invalid", "oidc_client_id": "a", "public_url": "https://p.invalid"},
            "POTEAU_OIDC_ISSUER",
        ),
    ],
)
def test_half_a_set_up_or_one_in_clear_is_refused(given, place):
    with pytest.raises(InputError, match=place):
        provider_of(Config(**given))
