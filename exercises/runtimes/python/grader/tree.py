"""Walking a syntax tree. The `ast` module does this too, but is slow to import."""

from __future__ import annotations

from _ast import AST


def walk(root: AST) -> list[AST]:
    """`root` and all below it, each before its parts."""
    nodes = [root]
    for node in nodes:
        for part in vars(node).values():
            if type(part) is list:
                nodes += [item for item in part if isinstance(item, AST)]
            elif isinstance(part, AST) and part._fields:
                nodes.append(part)
    return nodes
