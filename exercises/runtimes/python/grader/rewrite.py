"""Adds to a student's file what the worker needs to name its faults. Lines stay as they are."""

from __future__ import annotations

import _ast as ast

from kit._typing import TYPE_CHECKING

from .tree import walk

if TYPE_CHECKING:
    from typing import Any, TypeVar

    Node = TypeVar("Node", bound=ast.AST)

# These may swallow an exception, and take no ordinary handler. `except*` came with 3.11.
SWALLOWING = ("With", "AsyncWith", "TryStar")


def rewrite(nodes: list[ast.AST]) -> None:
    """`nodes` are all those of the file."""
    is_print_built_in = not any(_binds(node, "print") for node in nodes)
    for node in nodes:
        if isinstance(node, ast.Try):
            node.handlers.insert(0, _fatal_handler(node))
        elif type(node).__name__ in SWALLOWING:
            block: Any = node
            block.body = [_at(node, ast.Try(block.body, [_fatal_handler(node)], [], []))]
        elif isinstance(node, ast.FunctionDef) and _gives_results(node):
            _note_missing_cases(node.body)
        elif isinstance(node, ast.Expr) and is_print_built_in:
            _format_only_what_is_printed(node.value)


def _fatal_handler(place: ast.AST) -> ast.ExceptHandler:
    """`except FATAL as error: fatal[0] = error; raise`"""
    target = ast.Subscript(_name("<fatal>"), ast.Constant(0), ast.Store())
    body: list[ast.stmt] = [ast.Assign([target], _name("<error>")), ast.Raise()]
    return _at(place, ast.ExceptHandler(_name("<FATAL>"), "<error>", body))


def _gives_results(function: ast.FunctionDef) -> bool:
    """Whether None would seem to be an accident."""
    declared = walk(function.returns) if function.returns else []
    return not any(
        getattr(node, "value", 0) is None or getattr(node, "id", 0) == "Optional"
        for node in declared
    )


def _note_missing_cases(body: list[ast.stmt]) -> None:
    """Gives each `match` that ends `body` a last case, which only notes that it was reached.

    Raising there would break a function that means to give None.
    """
    match body[-1:]:
        case [ast.If(_, then, otherwise)]:
            _note_missing_cases(then)
            _note_missing_cases(otherwise)
        case [ast.Try(handlers=handlers) as statement] if not statement.finalbody:
            for branch in [statement.orelse or statement.body, *(it.body for it in handlers)]:
                _note_missing_cases(branch)
        case [ast.Match(_, cases) as statement]:
            for case in cases:
                _note_missing_cases(case.body)
            if cases[-1].guard or not _always_fits(cases[-1].pattern):
                line = ast.Constant(statement.lineno)
                note = ast.Call(_name("<note_unmatched>"), [line, _name("<subject>")], [])
                last = ast.match_case(ast.MatchAs(None, "<subject>"), None, [ast.Expr(note)])
                cases.append(_at(statement, last))


def _always_fits(pattern: ast.pattern) -> bool:
    if isinstance(pattern, ast.MatchAs):
        return pattern.pattern is None or _always_fits(pattern.pattern)
    return isinstance(pattern, ast.MatchOr) and _always_fits(pattern.patterns[-1])


def _format_only_what_is_printed(call: ast.expr) -> None:
    """In `print(f"{k}")`, the text becomes `f"{k}" if may_print else (k,)`."""
    match call:
        case ast.Call(ast.Name("print"), args, keywords):
            if any(keyword.arg not in ("sep", "end", "flush") for keyword in keywords):
                return
            for at, text in enumerate(args):
                if isinstance(text, ast.JoinedStr) and not _has_a_scope(text):
                    shown = [it.value for it in text.values if isinstance(it, ast.FormattedValue)]
                    unformatted = ast.Tuple(shown, ast.Load())
                    args[at] = _at(text, ast.IfExp(_name("<may_print>"), text, unformatted))


def _has_a_scope(expression: ast.expr) -> bool:
    """Such an expression cannot stand in two places."""
    return any(isinstance(node, (ast.Lambda, ast.comprehension)) for node in walk(expression))


def _binds(node: ast.AST, name: str) -> bool:
    if isinstance(node, ast.Name):
        return node.id == name and not isinstance(node.ctx, ast.Load)
    fields = vars(node)
    return name in (fields.get("name"), fields.get("asname"), fields.get("arg"))


def _name(name: str) -> ast.Name:
    return ast.Name(name, ast.Load())


def _at(place: Any, new: Node) -> Node:
    for node in walk(new):
        if "lineno" in node._attributes and not hasattr(node, "lineno"):
            vars(node).update(lineno=place.lineno, end_lineno=place.lineno)
            vars(node).update(col_offset=place.col_offset, end_col_offset=place.col_offset)
    return new
