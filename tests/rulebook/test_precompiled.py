import pickle

import pytest

from pjm_rules.engine.rulebook import precompiled


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.setattr(precompiled, "FOLDER", tmp_path / "kept")
    assert precompiled.compiled("thing", lambda: ["first"]) == ["first"]
    return tmp_path / "kept"


def test_it_is_made_once(folder):
    assert precompiled.compiled("thing", lambda: ["second"]) == ["first"]
    assert len(list(folder.iterdir())) == 1


def test_a_damaged_file_is_made_anew(folder):
    (path,) = folder.iterdir()
    path.write_bytes(path.read_bytes().replace(b"first", b"worst"))
    assert precompiled.compiled("thing", lambda: ["second"]) == ["second"]


def test_a_change_to_a_rulebook_makes_it_anew(folder, write, monkeypatch):
    monkeypatch.setattr(precompiled, "_stamp", precompiled._stamp.__wrapped__)
    monkeypatch.setattr(precompiled, "INSTALLED", write("books/one/a.yaml", "value: 1").parents[1])
    assert precompiled.compiled("thing", lambda: 1) == 1
    write("books/one/a.yaml", "value: 2")
    assert precompiled.compiled("thing", lambda: 2) == 2


def test_a_folder_that_cannot_be_written_is_done_without(write, monkeypatch):
    monkeypatch.setattr(precompiled, "FOLDER", write("file", "") / "kept")
    assert [precompiled.compiled("thing", lambda n=n: n) for n in (1, 2)] == [1, 2]


def test_a_packed_part_survives_being_kept_twice():
    kept = pickle.loads(pickle.dumps(precompiled.Packed(["rare"])))
    assert "content" not in vars(kept)
    assert pickle.loads(pickle.dumps(kept)).content == kept.content == ["rare"]
