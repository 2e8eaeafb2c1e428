"""The report on a manuscript: lines for an editor, a page, and a table for CI."""
