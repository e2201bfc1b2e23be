"""Fails if the manual links to a file or a heading that does not exist."""

import re
import sys
from pathlib import Path


def anchors(text: str) -> list[str]:
    """Returns the anchors that GitHub gives to a page's headings.

    >>> anchors("## The run's `folder`")
    ['the-runs-folder']
    """
    headings = re.findall(r"^#+ (.*)", text, re.MULTILINE)
    return [re.sub(r"[^\w -]", "", h.lower()).replace(" ", "-") for h in headings]


def broken(page: Path) -> list[str]:
    found = []
    for link in re.findall(r"\]\(([^):\s]+)\)", page.read_text(encoding="utf-8")):
        name, _, anchor = link.partition("#")
        file = page.parent / name if name else page
        if not file.exists() or (
            anchor and anchor not in anchors(file.read_text(encoding="utf-8"))
        ):
            found.append(f"{page}: {link} leads nowhere")
    return found


if __name__ == "__main__":
    pages = [Path("README.md"), *sorted(Path("docs").glob("*.md"))]
    sys.exit("\n".join(fault for page in pages for fault in broken(page)) or None)
