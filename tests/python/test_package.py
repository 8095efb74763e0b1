"""The tutorials, the docstrings and the stub."""

import ast
import enum
import inspect
import re
import runpy
from collections.abc import Iterator

import pytest

import graft
from graft import _native
from support import ROOT

TUTORIALS = {
    "budget.py": r"the theory conforms",
    "colouring.py": r"\[(\d), (?!\1)(\d), (?!\2)(\d), (?!\3)(\d), (?!\4|\1)\d\]",
    "measuring.py": r".*graph +[1-9][\d.]+ +[1-9]\d+\nncb +[1-9][\d.]+ +[1-9]\d+",
    "prover.py": r"refuted by: rain or sun; sun, so hose or dust; not wet; no dust",
    "tasks.py": r"optimal 25 \[5, 15, [345]\]",
}


@pytest.mark.parametrize("name", sorted(path.name for path in ROOT.glob("examples/python/*.py")))
def test_a_tutorial_prints_the_right_answer(
    name: str, capsys: pytest.CaptureFixture[str], monkeypatch: pytest.MonkeyPatch
) -> None:
    monkeypatch.syspath_prepend(ROOT / "examples" / "python")
    runpy.run_path(str(ROOT / "examples" / "python" / name), run_name="__main__")
    assert re.fullmatch(TUTORIALS[name], capsys.readouterr().out.strip(), re.DOTALL)


def public_objects(owner: object, path: str) -> Iterator[tuple[str, object]]:
    for name in getattr(owner, "__all__", None) or dir(owner):
        member = getattr(owner, name, None)
        ours = str(getattr(member, "__module__", None) or getattr(member, "__name__", "")).startswith("graft")
        if ours and not name.startswith("_") and not isinstance(member, enum.Enum):
            yield f"{path}.{name}", member
            if inspect.isclass(member) or inspect.ismodule(member):
                yield from public_objects(member, f"{path}.{name}")


def test_every_public_name_has_a_docstring() -> None:
    found = dict(public_objects(graft, "graft"))
    assert {"graft.Solver.solve", "graft.LemmaContext.imply", "graft.avatar.Selector.update"} <= found.keys()
    # nanobind and dataclasses put a signature first.
    prose = {name: re.sub(r"^\w+\(.*", "", member.__doc__ or "").strip() for name, member in found.items()}
    assert [name for name, text in prose.items() if not text] == []


def test_the_stub_matches_the_extension() -> None:
    stub = ast.parse((ROOT / "python" / "graft" / "_native.pyi").read_text()).body
    classes = {node.name: node for node in stub if isinstance(node, ast.ClassDef)}
    functions = {node.name for node in stub if isinstance(node, ast.FunctionDef)}

    def methods(name: str) -> set[str]:
        own = {node.name for node in classes[name].body if isinstance(node, ast.FunctionDef)}
        return own.union(*(methods(ast.unparse(base)) for base in classes[name].bases))

    for name, member in vars(_native).items():
        if inspect.isclass(member) and name != "Arithmetic":  # Only its subclasses have statistics.
            assert {key for key in dir(member) if key[0] != "_"} == {key for key in methods(name) if key[0] != "_"}
    assert {name for name, member in vars(_native).items() if callable(member)} - classes.keys() == functions


def test_the_stub_has_the_signatures_that_help_shows() -> None:
    def facts(function: ast.AST) -> Iterator[str]:
        assert isinstance(function, ast.FunctionDef)
        arguments = function.args
        for parameter in arguments.args[1:] + arguments.kwonlyargs:
            yield parameter.arg
            yield ast.unparse(parameter.annotation or ast.Name("object"))
        yield from (ast.unparse(default) for default in arguments.defaults + arguments.kw_defaults if default)
        yield ast.unparse(function.returns or ast.Name("object"))

    text = (ROOT / "python" / "graft" / "_native.pyi").read_text().replace(": Literals", ": Iterable[int]")
    untyped = ("object", "object | None", "tuple")
    compared = 0
    for kind in ast.parse(text).body:
        if not isinstance(kind, ast.ClassDef) or not hasattr(_native, kind.name):
            continue
        for method in kind.body:
            if not isinstance(method, ast.FunctionDef) or method.name.startswith("_"):
                continue
            signature, *prose = getattr(getattr(_native, kind.name), method.name).__doc__.split("\n\n")
            if prose and "*args" not in signature:
                pairs = zip(facts(ast.parse(f"def {signature}: ...").body[0]), facts(method), strict=True)
                assert all(shown in (stated, *untyped) for shown, stated in pairs), signature
                compared += 1
    assert compared > 100


def test_the_version_is_the_projects() -> None:
    assert f'\nversion = "{graft.__version__}"\n' in (ROOT / "pyproject.toml").read_text()
