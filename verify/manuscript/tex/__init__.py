"""From the files of a manuscript to its words, formulas and statements. TeX is never run."""
