import os
from pathlib import Path
from types import SimpleNamespace

import pytest
from hypothesis import HealthCheck, settings

from pjm_rules import cli

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    max_examples=int(os.environ.get("PJM_EXAMPLES", 60)),
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture
def shared():
    folder = os.environ.get("PJM_SHARED")
    if not folder or not Path(folder, "cases").is_dir():
        pytest.skip("PJM's files cannot be republished; set PJM_SHARED to a folder that holds them")
    return Path(folder)


@pytest.fixture
def rules(capsys, monkeypatch, tmp_path):
    """Runs the command in a scratch folder."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PJM_RULES_DEBUG", "1")
    monkeypatch.delenv("PJM_RULEBOOKS", raising=False)

    def run(*arguments):
        status = cli.run([str(argument) for argument in arguments])
        return SimpleNamespace(status=status, **capsys.readouterr()._asdict())

    return run


@pytest.fixture
def write(tmp_path):
    def write_file(name, content, encoding="utf-8"):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode(encoding))
        return path

    return write_file
