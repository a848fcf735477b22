"""A backup is a zip file: a manifest, and a file of JSON lines for each table.

It names the migrations that its tables had had, so any later version can build those tables, fill
them, and migrate forward.
"""
