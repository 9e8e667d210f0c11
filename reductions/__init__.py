"""The reductions, one module each.

``base`` holds what they are written with, and ``routing`` chains them and applies them.
"""

from reductions.base.old_paths import keep_old_paths

keep_old_paths()
