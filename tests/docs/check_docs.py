"""Checks that each C or C++ block of the manual is a piece of a file that the tests run, and that links resolve."""

import re
import sys
from collections.abc import Iterator
from pathlib import Path

CODE_BLOCK = re.compile(r"(?:<!-- from: (\S+) -->\n)?```(?:cpp|c)\n(.*?)```", re.DOTALL)
LINK = re.compile(r"\]\(([^)#:]*)(?:#([^)]*))?\)")


def without_layout(code: str) -> str:
    return " ".join(code.split())


def anchors(page: Path) -> set[str]:
    headings = re.findall(r"^#+ (.*)$", page.read_text(), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def faults(root: Path, page: Path) -> Iterator[str]:
    text = page.read_text()
    for source, code in CODE_BLOCK.findall(text):
        if not source:
            yield f"a block does not say which file it is from: {code.splitlines()[0]}"
        elif without_layout(code) not in without_layout((root / source).read_text()):
            yield f"a block is not in {source}: {code.splitlines()[0]}"
    for path, anchor in LINK.findall(CODE_BLOCK.sub("", text)):
        target = page.parent / path if path else page
        if not target.exists() or (anchor and anchor not in anchors(target)):
            yield f"a link leads nowhere: {path}#{anchor}"


def main() -> int:
    root = Path(sys.argv[1])
    pages = [root / "README.md", *sorted(root.glob("docs/*.md"))]
    found = [f"{page.relative_to(root)}: {fault}" for page in pages for fault in faults(root, page)]
    print("\n".join(found) or f"{len(pages)} pages are in order")
    return 1 if found else 0


if __name__ == "__main__":
    sys.exit(main())
