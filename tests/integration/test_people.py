"""People, their roles, and what is on record."""

import re
import time

import pytest
from fastapi.routing import iter_route_contexts

from poteau.contracts.errors import InputError
from poteau.contracts.people import ROLES
from poteau.findings.registry import all_kinds
from poteau.jobs.access import audit, people, sessions, tokens
from poteau.jobs.access.people import Claims
from poteau.jobs.errors import Forbidden
from poteau.jobs.queue.runner import Runner
from poteau_gateway.access import csrf_token_of
from tests.integration.by_hand import ByHand, client_of

MODEL = {"model": ("model.ifc", b"ISO-10303-21;")}
RANKS = (None, *ROLES, "installation")
NEEDS = (
    ("installation", r".* (/api/v1)?/(tokens|webhooks|people|audit).*|PUT .*/quota"),
    ("administrator", r"(PUT|DELETE) .*/(members/.*|retention)|DELETE .*/projects/{project}|GET .*/export"),
    ("engineer", r"(PUT|DELETE) .*/(settings|keep)|DELETE .*/checks/{id}|GET .*/audit"),
    ("engineer", r"(PUT|DELETE) .*/approval|(POST|DELETE) .*/decisions.*"),
    ("coordinator", r"POST .*/(checks|cancel|again|comments)|PUT .*/projects/{project}"),
    ("viewer", r"GET .*{(id|project)}.*|POST /ui/checks/{id}/columns/.*"),
    (None, r"GET /(api/v1/(projects|session))?"),
)
"""The least role for each route, by the first pattern that fits. A new route must be given one here."""
OPEN = r"(POST|DELETE) /api/v1/session|GET /(login|sign-on.*|ui/assets/.*|healthz|readyz|metrics|openapi.json)"


def signed_on(backend, name):
    """The headers of that person's browser."""
    session = sessions.open_session(backend, people.sign_on(backend, Claims("firm", name, name, f"{name}@example.com")))
    return {"cookie": f"poteau_session={session}", "x-csrf-token": csrf_token_of(session)}


def member(backend, role, project="tower"):
    people.grant(backend, project, f"{role}@example.com", role)
    return signed_on(backend, role)


def test_every_route_with_every_role_on_its_own_project_and_on_another(embedded, tiny, monkeypatch):
    """Each route's own work is replaced, so that nothing is changed or drawn. Its guards run as they are."""
    with client_of(Runner(backend := embedded)) as client:
        hand = ByHand(backend)
        own, other = (hand.finish(hand.start(tiny, project)) for project in ("tower", "annex"))
        people.change_person(backend, "installation@example.com", True, None)
        callers = {role: member(backend, role) for role in ROLES}
        callers |= {None: signed_on(backend, "newcomer"), "installation": signed_on(backend, "installation")}
        reached = []

        async def work(**_):
            reached.append(True)
            raise InputError("reached")

        monkeypatch.setattr("fastapi.routing.run_endpoint_function", work)
        routes = [
            f"{method} {r.path}" for r in iter_route_contexts(client.app.routes) for method in r.methods - {"HEAD"}
        ]
        assert len(routes) > 50
        values = {"name": "results.json", "person": "a@example.com", "kind": "pdf"}
        values["step_id"] = hand.columns(own.id)[0]["step_id"]
        for route in (route for route in routes if not re.fullmatch(OPEN, route)):
            (needed, *_) = (role for role, pattern in NEEDS if re.fullmatch(pattern, route))
            method, path = route.split()
            body = {"tokens": {"access": "admin"}, "webhooks": {"url": ""}}.get(path.rpartition("/")[2], {})
            body = {"role": "viewer"} if "members" in path else body
            for check in (own, other) if needed not in (None, "installation") else (own,):
                known = values | {"id": check.id, "project": check.project}
                url = re.sub(r"{(\w+)[^}]*}", lambda slot, known=known: str(known.get(slot[1], 0)), path)
                for role, headers in (("stranger", {}), *callers.items()):
                    reached.clear()
                    query = {"project": check.project} if path == "/ui/checks" else {}
                    answer = client.request(
                        method, url, params=query, json=body, headers=headers, follow_redirects=False
                    )
                    held = role if check is own or role == "installation" else None
                    allowed = role != "stranger" and RANKS.index(held) >= RANKS.index(needed)
                    passed = bool(reached) or answer.status_code == 422  # Guards are asked before a query is refused.
                    assert passed == allowed, (route, role, check.project, answer.status_code)
                    if role == "stranger":
                        assert answer.status_code in (303, 401), route
                    elif not allowed:
                        hidden = (held is None and needed != "installation") or not path.startswith(("/api/", "/ui/"))
                        assert answer.status_code == (404 if hidden else 403), (route, role, check.project)


def test_lists_show_only_ones_own_projects_and_a_change_of_role_holds_at_once(backend):
    client, viewer = client_of(Runner(backend)), member(backend, "viewer")
    chief = member(backend, "administrator", "annex")
    assert [project["name"] for project in client.get("/api/v1/projects", headers=viewer).json()] == ["tower"]
    assert "annex" not in client.get("/", headers=viewer).text
    route = "/api/v1/projects/annex/members/Viewer@Example.com"
    assert client.put(route, json={"role": "engineer"}, headers=chief).json()["person"]["name"] == "viewer"
    assert client.get("/api/v1/session", headers=viewer).json()["roles"] == {"tower": "viewer", "annex": "engineer"}
    assert client.delete(route, headers=chief).status_code == 204
    assert client.get("/api/v1/projects/annex", headers=viewer).status_code == 404
    people.change_person(backend, "viewer@example.com", None, True)
    assert client.get("/api/v1/projects", headers=viewer).status_code == 401
    with pytest.raises(Forbidden):
        signed_on(backend, "viewer")
    assert client.get("/api/v1/projects").status_code == 401  # With no token, and sign-on no longer set up.


def test_an_invitation_goes_only_to_an_address_that_is_vouched_for_and_only_once(backend):
    invited = people.grant(backend, "tower", "kim@example.com", "engineer").person
    assert not tokens.login_required(backend)
    unvouched = people.sign_on(backend, Claims("firm", "1", "kim@example.com", None))
    kelvin = people.sign_on(backend, Claims("firm", "2", "Kim", "\u212aim@example.com"))
    kim = people.sign_on(backend, Claims("firm", "3", "Kim", "KIM@example.com"))
    successor = people.sign_on(backend, Claims("firm", "4", "Another Kim", "kim@example.com"))
    elsewhere = people.sign_on(backend, Claims("other firm", "3", "Kim", None))
    assert len({one.id for one in (unvouched, kelvin, kim, successor, elsewhere)}) == 5 and kim.id == invited.id
    people.grant(backend, "tower", "lee@example.com", "viewer")
    people.sign_on(backend, Claims("firm", "1", "Lee", "lee@example.com"))
    members = {one.person.id: one.role for one in people.list_members(backend, "tower")}
    assert members == {kim.id: "engineer", unvouched.id: "viewer"}


def test_a_token_ends_on_its_day_and_so_does_its_session(backend, monkeypatch):
    client = client_of(Runner(backend))
    assert client.post("/api/v1/tokens", json={"access": "admin", "days": 0}).status_code == 422
    brief, lasting = (
        client.post("/api/v1/tokens", json={"access": "admin", "days": 0.25}).json(),
        tokens.create_token(backend, "admin"),
    )
    assert client.post("/api/v1/session", json={"token": brief["secret"]}).status_code == 200
    callers = ({}, *({"authorization": f"Bearer {secret}"} for secret in (brief["secret"], lasting.secret)))
    for hours, statuses in ((5.9, [200, 200, 200]), (6.1, [401, 401, 200])):
        with monkeypatch.context() as patch:
            patch.setattr(time, "time", lambda now=time.time() + hours * 3600: now)  # noqa: B008
            assert [client.get("/api/v1/projects", headers=headers).status_code for headers in callers] == statuses


def test_only_an_engineer_accepts_a_finding_and_every_deed_is_on_record(backend):
    client, code = client_of(Runner(backend)), next(code for code, kind in all_kinds().items() if kind.acceptable)
    coordinator, engineer, chief = (member(backend, role) for role in ROLES[1:])
    accepting = {"settings": f'[[rules]]\nname = "C1"\naccept = ["{code}"]\nby = "Someone else"'}

    def upload(headers):
        return client.post("/api/v1/projects/tower/checks", files=MODEL, data=accepting, headers=headers)

    assert upload(coordinator).status_code == 403
    first, second = upload(engineer).json(), upload(coordinator).json()
    assert (first["uploaded_by"], second["uploaded_by"]) == ("engineer", "coordinator")
    client.put("/api/v1/projects/tower/settings", content="[materials]\ncover = 45", headers=engineer)
    client.post(f"/api/v1/checks/{second['id']}/cancel", headers=coordinator)
    client.delete(f"/api/v1/checks/{first['id']}", headers=engineer)
    trail = client.get("/api/v1/projects/tower/audit?limit=6", headers=engineer).json()[::-1]
    assert [(entry["name"], entry["action"], entry["revision"]) for entry in trail] == [
        ("engineer", "check.uploaded", 1),
        ("engineer", "findings.accepted", 1),
        ("coordinator", "check.uploaded", 2),
        ("engineer", "settings.saved", None),
        ("coordinator", "check.cancelled", 2),
        ("engineer", "check.deleted", 1),
    ]
    assert trail[1]["detail"]["rules"][0]["accept"] == [code]
    assert trail[3]["detail"] == {"changed": {"materials.cover": 45}}
    assert "materials.cover = 45" in client.get("/projects/tower/audit?lang=fr", headers=engineer).text

    assert client.delete("/api/v1/projects/tower", headers=chief).status_code == 204
    assert [(entry.name, entry.action) for entry in audit.entries(backend, None, 1)] == [
        ("administrator", "project.deleted")
    ]
    assert audit.entries(backend, "tower", 100) == []  # A new project of that name does not see the old one's.
