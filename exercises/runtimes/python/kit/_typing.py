"""What type checkers need, with stand-ins for a run.

Importing `typing` takes as long as starting Python, and every save would wait for it.
"""

__all__ = ["TYPE_CHECKING", "Generic", "TypeVar", "dataclass_transform"]

TYPE_CHECKING = False

if TYPE_CHECKING:
    from typing import Generic, TypeVar

    from typing_extensions import dataclass_transform
else:

    class Generic:
        __slots__ = ()
        __class_getitem__ = classmethod(type(list[int]))

    def TypeVar(name, **options):
        return name

    def dataclass_transform(**options):
        return lambda decorator: decorator
