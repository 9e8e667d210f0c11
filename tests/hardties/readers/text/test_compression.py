import bz2
import gzip
import io
import lzma
import tarfile
import zipfile

import pytest

from hardties.readers.reading import read, read_all
from hardties.readers.text import compression
from smti.errors import InputError

PACKERS = pytest.mark.parametrize("pack", [gzip.compress, bz2.compress, lzma.compress])


@PACKERS
def test_compressed_files_are_known_by_content(pack, tmp_path, run):
    (path := tmp_path / "graph.txt").write_bytes(pack("a é\né c\n".encode("utf-16")))
    assert list(read(path)) == ["a", "é", "c"]
    path.write_bytes(pack(b"Bw\nBg\n") + pack(b"A_\n"))
    assert [len(graph.edges) for graph in read_all(path)] == [3, 2, 1]
    assert run("convert", "-", "--format", "graph6", stdin=pack(b"0 1\n")).out == "A_\n"


@PACKERS
def test_damage_is_named(pack, tmp_path):
    whole = pack(b"a b\nb c\n" * 9)
    for raw in whole[:-5], whole[:20] + bytes(8) + whole[28:]:
        (path := tmp_path / "cut").write_bytes(raw)
        with pytest.raises(InputError, match="cut: the compressed data is damaged or cut off"):
            read(path)


@PACKERS
def test_the_limit_holds_while_unpacking(pack, tmp_path, monkeypatch):
    monkeypatch.setattr(compression, "MOST_UNPACKED", 10_000)
    # The damage at the end is never reached.
    (path := tmp_path / "bomb").write_bytes(pack(b"a" * 200_000)[:-4])
    with pytest.raises(InputError, match="past the limit"):
        read(path)


def test_archives_are_refused_by_name(tmp_path):
    with zipfile.ZipFile(tmp_path / "a.zip", "w") as archive:
        archive.writestr("graph.txt", "a b\n")
    with tarfile.open(tmp_path / "a.tgz", "w:gz") as archive:
        archive.addfile(tarfile.TarInfo("graph.txt"), io.BytesIO())
    (tmp_path / "a.xls").write_bytes(b"\xd0\xcf\x11\xe0" + bytes(99))
    for name, advice in ("a.zip", "unpack it"), ("a.tgz", "unpack it"), ("a.xls", "as xlsx"):
        with pytest.raises(InputError, match=advice):
            read(tmp_path / name)
