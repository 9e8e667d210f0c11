"""Builds the site into site/, and fails if a link in it leads nowhere."""

import shutil
import subprocess
import sys
from pathlib import Path

from website.links import broken_links
from website.pages import write_pages

_REPOSITORY = Path(__file__).parents[1]
# These are the docs_dir and the site_dir of mkdocs.yml.
_PAGES = _REPOSITORY / "build" / "pages"
_SITE = _REPOSITORY / "site"


def main() -> None:
    for folder in _PAGES, _SITE:
        shutil.rmtree(folder, ignore_errors=True)
    write_pages(_REPOSITORY, _PAGES)
    command = [sys.executable, "-m", "zensical", "build", "--clean", "--strict"]
    exit_code = subprocess.run(command, cwd=_REPOSITORY, check=False).returncode

    # The links are checked even after a failed build, so that one run shows every fault.
    broken = list(broken_links(_SITE))
    if broken:
        sys.exit("\n".join(broken))
    if exit_code != 0:
        sys.exit(exit_code)
    pages = list(_SITE.rglob("*.html"))
    print(f"{len(pages)} pages in site/, with no broken link")


if __name__ == "__main__":
    main()
