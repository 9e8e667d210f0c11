"""Generated folders: instance files, their witnesses, and a manifest with the answers.

plan.py        from a request to a recipe for each file
building.py    from one recipe to its files and its entry in the manifest
writing.py     a whole folder, written completely or not at all
manifest.py    the file ``manifest.json``
rebuilding.py  checking a folder against its recipes, and restoring its files
"""
