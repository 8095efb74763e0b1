"""Checks that each C, C++ or Python block of the manual is from a tested file, and that links resolve."""

import re
import sys
import textwrap
from collections.abc import Iterator
from pathlib import Path

CODE_BLOCK = re.compile(r"(?:<!-- from: (\S+) -->\n)?```(cpp|c|python)\n(.*?)```", re.DOTALL)
LINK = re.compile(r"\]\(([^)#:]*)(?:#([^)]*))?\)")


def without_layout(code: str) -> str:
    return " ".join(code.split())


def is_part(language: str, code: str, source: str) -> bool:
    """In Python, indentation is meaning: the block must be whole lines, shifted alike."""
    if language != "python":
        return without_layout(code) in without_layout(source)
    block, lines = ([line for line in text.splitlines() if line.strip()] for text in (code, source))
    pieces = ("\n".join(lines[start:start + len(block)]) for start in range(len(lines)))
    return textwrap.dedent("\n".join(block)) in map(textwrap.dedent, pieces)


def anchors(page: Path) -> set[str]:
    headings = re.findall(r"^#+ (.*)$", page.read_text(), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def faults(root: Path, page: Path) -> Iterator[str]:
    text = page.read_text()
    for source, language, code in CODE_BLOCK.findall(text):
        if not source:
            yield f"a block does not say which file it is from: {code.splitlines()[0]}"
        elif not is_part(language, code, (root / source).read_text()):
            yield f"a block is not in {source}: {code.splitlines()[0]}"
    for path, anchor in LINK.findall(CODE_BLOCK.sub("", text)):
        target = page.parent / path if path else page
        if not target.exists() or (anchor and anchor not in anchors(target)):
            yield f"a link leads nowhere: {path}#{anchor}"


def main() -> int:
    root = Path(sys.argv[1])
    pages = [*sorted(root.glob("*.md")), *sorted(root.glob("docs/**/*.md"))]
    found = [f"{page.relative_to(root)}: {fault}" for page in pages for fault in faults(root, page)]
    print("\n".join(found) or f"{len(pages)} pages are in order")
    return 1 if found else 0


if __name__ == "__main__":
    sys.exit(main())
