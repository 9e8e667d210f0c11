"""The public names that the packages below ``hardties`` define.

lazy-loader imports a public name only from a module inside ``hardties``, so these modules pass
the others on. They are apart so that using one name does not import what all the rest need.
"""
