"""The container files, as far as they can be tried with no Docker engine."""

import json
import re
import socket
import subprocess
import sys
from pathlib import Path

import yaml

from tests.stack import LOCOROSTER, Stack, example, redis_binary, wait_for

ROOT = Path(__file__).parents[2]
COMPOSE = ROOT / "docker-compose.yml"
SERVICES = yaml.safe_load(COMPOSE.read_text())["services"]
DOCKERFILE = (ROOT / "Dockerfile").read_text().replace("\\\n", "")
KEY = "a-key"
# Given last, these override what a container listens on.
LOOPBACK = ("--host=127.0.0.1", "--port=0")


def instructions(name):
    return re.findall(rf"^{name} (.*)$", DOCKERFILE, re.MULTILINE)


def is_healthy(stack):
    (check,) = instructions("HEALTHCHECK")
    _, *arguments = json.loads(
        check[check.index("[") :].replace("127.0.0.1:8000", stack.url[len("http://") :])
    )
    return subprocess.run([sys.executable, *arguments], check=False).returncode == 0


def test_the_compose_file_follows_its_schema():
    command = [sys.executable, "-m", "check_jsonschema", "--builtin-schema", "vendor.compose-spec", COMPOSE]
    outcome = subprocess.run(command, capture_output=True, text=True, check=False)
    assert outcome.returncode == 0, outcome.stdout


def test_compose_keeps_redis_private_and_durable_and_lets_workers_scale():
    assert "ports" not in SERVICES["redis"]
    assert SERVICES["redis"]["volumes"] == ["jobs:/data"]
    assert SERVICES["api"]["environment"]["LOCOROSTER_API_KEYS"].startswith("${LOCOROSTER_API_KEYS:?")
    assert not {"ports", "container_name"} & SERVICES["worker"].keys()


def test_the_commands_in_the_compose_file_solve_a_job(tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    with Stack(tmp_path, LOCOROSTER_API_KEYS=KEY) as stack:
        program, *arguments = SERVICES["redis"]["command"]
        assert program == "redis-server"
        here = ["--bind", "127.0.0.1", "--port", str(port), "--dir", str(tmp_path)]
        server = stack.start("redis", [redis_binary(), *arguments, *here])
        server.says("Ready to accept")

        def start(name, *more):
            url = SERVICES[name]["environment"]["LOCOROSTER_REDIS_URL"].replace(
                "redis:6379", f"127.0.0.1:{port}"
            )
            return stack.start(
                name, [*LOCOROSTER, *SERVICES[name]["command"], *more], LOCOROSTER_REDIS_URL=url
            )

        start("worker")
        stack.connect(start("api", *LOOPBACK))
        job = stack.finished(stack.submit(example(), algorithm="cbga", max_generations=3))
        assert job["status"] == "succeeded"
        assert is_healthy(stack)
        server.kill()
        assert not is_healthy(stack)


def test_the_images_own_command_becomes_healthy(tmp_path):
    assert instructions("ENTRYPOINT") == ['["locoroster"]']
    with Stack(tmp_path, LOCOROSTER_API_KEYS=KEY, LOCOROSTER_DATA_DIR=str(tmp_path / "data")) as stack:
        stack.connect(stack.start("serve", [*LOCOROSTER, *json.loads(*instructions("CMD")), *LOOPBACK]))
        assert wait_for(lambda: is_healthy(stack), "health")


def test_the_image_is_built_in_stages_from_files_that_exist_and_does_not_run_as_root():
    assert len(instructions("FROM")) == 2
    assert instructions("USER") == ["10001"]
    admitted = (ROOT / ".dockerignore").read_text().split()
    for line in instructions("COPY"):
        for source in [] if line.startswith("--from") else line.split()[:-1]:
            assert (ROOT / source).exists()
            assert f"!{source}" in admitted
