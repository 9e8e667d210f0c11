import os
import stat

import pytest

import hardties
from smti.errors import InputError
from smti.support.files import write_text


@pytest.fixture
def old(tmp_path):
    (path := tmp_path / "old.txt").write_text("old")
    return path


@pytest.mark.parametrize("mode", [0o600, 0o664, 0o755])
def test_a_replaced_file_keeps_its_permissions_throughout(old, mode):
    old.chmod(mode)
    os.utime(old, (0, 0))

    def pieces():
        assert {stat.S_IMODE(path.stat().st_mode) for path in old.parent.iterdir()} == {mode}
        yield from ()

    write_text(old, pieces())
    assert (old.read_text(), stat.S_IMODE(old.stat().st_mode)) == ("", mode)
    assert old.stat().st_mtime > 0


def test_so_do_the_files_of_a_generated_folder(tmp_path):
    (entry,) = hardties.generate("lift", tmp_path, size=4)
    for path in tmp_path.iterdir():
        path.chmod(0o600)
    hardties.generate("lift", tmp_path, size=4, force=True)
    (tmp_path / entry.file).write_text("changed")
    assert hardties.rebuild(tmp_path, force=True).restored == (entry.file,)
    assert {stat.S_IMODE(path.stat().st_mode) for path in tmp_path.iterdir()} == {0o600}


@pytest.mark.skipif(os.geteuid() != 0, reason="only root can give a file away")
def test_a_replaced_file_keeps_its_owners(old):
    os.chown(old, 1234, 5678)
    write_text(old, ["new"])
    assert (old.stat().st_uid, old.stat().st_gid) == (1234, 5678)


def test_a_file_that_may_not_be_written_is_not_replaced(old, monkeypatch):
    # Root may write to anything, so the permissions alone would not do.
    monkeypatch.setattr(os, "access", lambda *_: False)
    with pytest.raises(PermissionError, match=r"old\.txt"):
        write_text(old, ["new"])
    assert [path.read_text() for path in old.parent.iterdir()] == ["old"]


def test_a_lone_surrogate_is_refused_and_nothing_is_lost(old):
    with pytest.raises(InputError, match=r"'a\\ud800' holds a lone surrogate"):
        write_text(old, ["fine\n", "a\ud800\n"])
    assert [path.read_text() for path in old.parent.iterdir()] == ["old"]
