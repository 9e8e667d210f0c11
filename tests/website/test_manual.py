from website.manual import manual_pages


def test_linked_files_and_folders_get_pages(tmp_path):
    kept = " [b](../README.md#x) [c](https://example.org) [d](lost.py) `[e](../examples/a.py)`"
    files = {
        "README.md": "[all](examples/)",
        "docs/page.md": "[`a`](../examples/a.py)" + kept,
        "examples/a.py": "a = 1\n",
    }
    for name, text in files.items():
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_text(text)
    assert manual_pages(tmp_path) == {
        "README.md": "[all](examples.md)",
        "docs/page.md": "[`a`](../examples/a.py.md)" + kept,
        "examples.md": "# `examples`\n\n- [a.py](examples/a.py.md)\n",
        "examples/a.py.md": "# `examples/a.py`\n\n````python\na = 1\n````\n",
    }
