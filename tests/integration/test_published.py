"""What is published beside the code stays true to it."""

import json
import re
from pathlib import Path

import jsonschema
import kubernetes_validate
import openapi_spec_validator
import pytest
import yaml

from poteau.jobs.config import Config
from poteau_cli.schemas import schemas
from poteau_gateway.app import api

ROOT = Path(__file__).parents[2]


def test_the_schemas_have_not_drifted():
    schemas(ROOT / "schemas", check=True)


def test_the_schemas_are_valid_and_refer_to_what_exists():
    documents = {path.name: json.loads(path.read_text("utf-8")) for path in (ROOT / "schemas").glob("*.json")}
    openapi_spec_validator.validate(documents.pop("openapi.json"))
    asyncapi = documents.pop("asyncapi.json")
    for schema in documents.values():
        jsonschema.Draft202012Validator.check_schema(schema)
    for reference in re.findall(r'"\$ref": "([^"]+)"', json.dumps(asyncapi)):
        target = asyncapi if reference.startswith("#") else documents
        for step in reference.split("/")[1:]:
            target = target[step]


def test_every_variable_and_route_is_in_the_manual():
    operations, service = ((ROOT / "docs" / page).read_text("utf-8") for page in ("operations.md", "service.md"))
    assert [name for name in Config.model_fields if f"`POTEAU_{name.upper()}`" not in operations] == []
    assert [path for path in api().openapi()["paths"] if f"{path.removeprefix('/api/v1')}`" not in service] == []


def has_room(command, job_mb, limit):
    """Whether a memory limit, such as `7g` or `7Gi`, holds the jobs that the command takes at once."""
    jobs = int(command[command.index("--concurrency") + 1]) if "--concurrency" in command else 0
    jobs += "writer" in command  # An approval's documents.
    return int(limit.rstrip("gGi")) * 1024 > jobs * int(job_mb)


def test_the_compose_file_uses_settings_that_exist_and_lets_the_stages_scale():
    services = yaml.safe_load((ROOT / "deploy/compose.yaml").read_text())["services"]
    for name in ("gateway", "importer", "worker", "writer"):
        assert services[name]["command"][:2] == ["service", name]
        assert {key.removeprefix("POTEAU_").lower() for key in services[name]["environment"]} <= {*Config.model_fields}
        assert ("ports" in services[name]) == (name == "gateway") and "container_name" not in services[name]
        job_mb = services[name]["environment"]["POTEAU_JOB_MEMORY_MB"]
        assert has_room(services[name]["command"], job_mb, services[name]["mem_limit"])
    assert all("mem_limit" in service for service in services.values())


def test_the_kubernetes_manifests_fit_their_schemas_and_each_other():
    folder = ROOT / "deploy/kubernetes"
    listed = yaml.safe_load((folder / "kustomization.yaml").read_text())["resources"]
    assert {path.name for path in folder.iterdir()} == {*listed, "kustomization.yaml"}
    found = [one for name in listed for one in yaml.safe_load_all((folder / name).read_text())]
    for resource in found:
        kubernetes_validate.validate(resource, "1.35", strict=True)
    (settings,), (scaler,), deployments = (
        [one for one in found if one["kind"] == kind] for kind in ("ConfigMap", "HorizontalPodAutoscaler", "Deployment")
    )
    with pytest.raises(kubernetes_validate.ValidationError):
        kubernetes_validate.validate(scaler | {"spec": scaler["spec"] | {"maxReplica": 1}}, "1.35", strict=True)
    assert {key.removeprefix("POTEAU_").lower() for key in settings["data"]} <= {*Config.model_fields}
    for deployment in deployments:
        (container,) = deployment["spec"]["template"]["spec"]["containers"]
        assert has_room(
            container["args"], settings["data"]["POTEAU_JOB_MEMORY_MB"], container["resources"]["limits"]["memory"]
        )
    (scaled,) = (one for one in deployments if one["metadata"]["name"] == scaler["spec"]["scaleTargetRef"]["name"])
    assert "replicas" not in scaled["spec"] and len(deployments) == 4
