"""Saved files: writing them whole, reading them back, and checking them.

- `writing`: a file is replaced only once it is whole
- `build_directory`: a long build with one file for each item, which can be resumed
- `saved_json`: `load`, for projectors and basis vectors
- `verification`: `verify`, which puts them through the checks of `color_bases.checks`
- `old_pickles`: the table of moved names, for pickles that name internal modules
- `shipped_tables`: the files in tables/
"""
