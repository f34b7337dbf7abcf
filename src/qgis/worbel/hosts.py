"""The modules of src/hosts, which packaging copies into this folder."""
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    import worbel_engine as engine
    import worbel_options as options
    from worbel_columns import Columns
else:
    from . import worbel_engine as engine
    from . import worbel_options as options
    from .worbel_columns import Columns

caption = options.caption

__all__ = ["Columns", "caption", "engine", "options"]
