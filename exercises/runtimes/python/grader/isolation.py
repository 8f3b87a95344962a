"""Whether one process may run several of a file's cases.

The worker loads the file anew for each request, which resets all that the file made itself. So it
can remember a case only by changing something else: a module, or a class of the kit. A file that
sets no attribute, uses no reflection and imports only the names below cannot reach those.
"""

from __future__ import annotations

import _ast as ast

# For each module, what may be taken from it. Those of the kit offer all their public names.
HARMLESS = {
    "__future__": "annotations",
    "abc": "ABC abstractmethod",
    "collections": "ChainMap Counter OrderedDict defaultdict deque namedtuple",
    "collections.abc": "Callable Generator Iterable Iterator Mapping Sequence",
    "copy": "copy deepcopy",
    "dataclasses": "dataclass field replace",
    "enum": "Enum auto",
    "functools": "cache lru_cache partial reduce",
    "itertools": "chain count islice product repeat zip_longest",
    "math": "ceil copysign floor fmod prod trunc",
    "operator": "add and_ eq floordiv ge gt le lt mod mul ne neg not_ or_ sub truediv",
    "sys": "exit getrecursionlimit maxsize setrecursionlimit stderr stdout",
    "typing": """Any Callable Dict Final Generic Iterable Iterator List Literal Mapping NamedTuple
        Never NoReturn Optional Sequence Set TYPE_CHECKING Tuple TypeAlias TypeVar Union
        assert_never cast""",
}
REFLECTION = "breakpoint compile delattr eval exec getattr globals locals open setattr vars"
# They lead to frames and so to other modules' globals, or they change a stream or a class for good.
LEAKY = "ag_frame buffer close cr_frame detach gi_frame mro reconfigure register tb_frame"


def is_isolated(nodes: list[ast.AST]) -> bool:
    reflection, leaky = REFLECTION.split(), LEAKY.split()
    # The names by which the file knows whole modules.
    modules: dict[str, str] = {}
    for node in nodes:
        if isinstance(node, ast.Import):
            for it in node.names:
                if (
                    "." in it.name
                    and not it.asname
                    or modules.get(it.asname or it.name, it.name) != it.name
                ):
                    return False
                modules[it.asname or it.name] = it.name
    qualifiers = set()
    for node in nodes:
        match node:
            case ast.Name():
                if node.id in reflection or node.id.startswith("__") and node.id != "__name__":
                    return False
                if node.id in modules and node not in qualifiers:
                    return False
            case ast.Attribute(value, name, use):
                is_private = name.startswith("_") and name != "__name__"
                if is_private or name in leaky or not isinstance(use, ast.Load):
                    return False
                if isinstance(value, ast.Name) and value.id in modules:
                    qualifiers.add(value)
                    if not _is_harmless(modules[value.id], name):
                        return False
            case ast.MatchClass(kwd_attrs=names):
                if any(name.startswith("_") or name in leaky for name in names):
                    return False
            case ast.ImportFrom(module, names):
                if not all(_is_harmless(module or "", it.name) for it in names):
                    return False
    return all(module in HARMLESS or module.startswith("kit.") for module in modules.values())


def _is_harmless(module: str, name: str) -> bool:
    if module.startswith("kit."):
        return not module.startswith("kit._") and not name.startswith("_")
    return name in HARMLESS.get(module, "").split()
