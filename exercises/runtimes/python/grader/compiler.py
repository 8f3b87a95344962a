"""Checks a student's file without running it, and writes its bytecode.

Each line on standard error is `isolated`, or a remark: `error`, `warning` or `note`, a line, a first
and a last column, and a message, with tabs between. Columns count characters from 0, and line 0 is
no place.
"""

from __future__ import annotations

import _ast as ast
import marshal
import sys
import warnings

from kit._typing import TYPE_CHECKING

from .hooks import FILE
from .isolation import HARMLESS, is_isolated
from .rewrite import rewrite
from .tree import walk

if TYPE_CHECKING:
    from types import CodeType


class Refused(Exception):
    """An error has been reported."""


def main(source: str, compiled: str, kit: str, *functions: str) -> None:
    """`kit` is the exercise's module, and `functions` are those that the student must write."""
    with open(source, encoding="utf-8") as file:
        text = file.read()
    try:
        code, modules = _compile(text, kit, functions)
        with open(compiled, "wb") as out:
            marshal.dump((code, modules), out)
        return
    except SyntaxError as error:
        first, last = (error.offset or 1) - 1, (error.end_offset or 1) - 1
        last = last if error.end_lineno == error.lineno else first
        _remark("error", error.msg, error.lineno or 0, first, last)
    except (RecursionError, MemoryError):
        _remark("error", "this file is nested too deeply for Python")
    except ValueError as error:
        _remark("error", str(error))
    except Refused:
        pass
    sys.exit(1)


def _compile(text: str, kit: str, functions: tuple[str, ...]) -> tuple[CodeType, list[str]]:
    """The code, and the modules that it imports."""
    with warnings.catch_warnings(record=True) as raised:
        warnings.simplefilter("always")
        plain = compile(text, FILE, "exec", dont_inherit=True)
    for warning in raised:
        _remark("warning", str(warning.message), warning.lineno)
    warnings.simplefilter("ignore")
    tree = compile(text, FILE, "exec", ast.PyCF_ONLY_AST, dont_inherit=True)
    assert isinstance(tree, ast.Module)
    nodes = walk(tree)
    if _check_imports(tree, nodes, kit):
        nodes = walk(tree)
    for name in functions:
        if name not in plain.co_names:
            _remark("error", f"the file must define `{name}`, with the skeleton's parameters")
            raise Refused
    if is_isolated(nodes):
        print("isolated", file=sys.stderr)
    modules = [module for node in nodes for module in _imported(node)]
    rewrite(nodes)
    try:
        return compile(tree, FILE, "exec", dont_inherit=True), modules
    except (SyntaxError, RecursionError):
        # Python's limits on nesting leave no room for the additions.
        return plain, modules


def _check_imports(tree: ast.Module, nodes: list[ast.AST], kit: str) -> bool:
    """Drops the unused imports that an editor may have added, and says whether there were any."""
    used = {node.id for node in nodes if isinstance(node, ast.Name)}
    dropped = []
    for statement in tree.body:
        if not isinstance(statement, (ast.Import, ast.ImportFrom)):
            continue
        names = {it.asname or it.name.partition(".")[0] for it in statement.names}
        modules = [it for it in _imported(statement) if it not in (kit, "kit", *HARMLESS)]
        absent = [it for it in modules if it.partition(".")[0] not in sys.stdlib_module_names]
        place = statement.lineno, statement.col_offset
        if modules and not names & {"*", *used}:
            dropped.append(statement)
            if absent:
                _remark("note", f"the unused import of `{absent[0]}` was left out", *place)
        elif absent:
            message = f"cannot import `{absent[0]}`: there is only `{kit}` and the standard library"
            _remark("error", message, *place)
            raise Refused
    tree.body = [statement for statement in tree.body if statement not in dropped]
    return bool(dropped)


def _imported(node: ast.AST) -> list[str]:
    if isinstance(node, ast.ImportFrom):
        return ["." * node.level + (node.module or "")]
    return [it.name for it in node.names] if isinstance(node, ast.Import) else []


def _remark(kind: str, message: str, line: int = 0, first: int = 0, last: int = 0) -> None:
    print(
        kind,
        line,
        max(first, 0),
        max(last, 0),
        " ".join(message.split()),
        sep="\t",
        file=sys.stderr,
    )
