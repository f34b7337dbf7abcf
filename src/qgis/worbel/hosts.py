"""The modules of src/hosts, which packaging copies into this folder."""
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    import worbel_engine as engine
    import worbel_options as options
else:
    from . import worbel_engine as engine
    from . import worbel_options as options

caption = options.caption

__all__ = ["caption", "engine", "options"]
