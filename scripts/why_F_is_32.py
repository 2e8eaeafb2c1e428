"""Why F = 32? The conditions that ask most of F, and what F does to the run time."""

from fractions import Fraction

from verify.paper import PAPER

found = PAPER.constants()

for kind, heading in (("needed", "The argument needs:"), ("printed", "The printed numbers need:")):
    print(heading)
    conditions = [c for c in found.conditions if c.kind == kind and c.smallest_F]
    for c in sorted(conditions, key=lambda c: Fraction(c.smallest_F), reverse=True)[:7]:
        print(f"  F >= {c.smallest_F:<10} {c.id:<27} {c.formula.text}{'   <- binds' * c.binds}")
    for c in conditions:
        if c.largest_F:
            print(f"  F <= {c.largest_F:<10} {c.id:<27} {c.formula.text}")

print(f"Printed steps that fail at F = {found.F}:")
for c in found.conditions:
    if c.kind == "erratum":
        print(f"  {c.id}, repaired by {c.repaired_by}")

(plot,) = found.plots
print("Exact mean number of generations:")
for F, generations in zip(plot.series[0].x, plot.series[0].y, strict=True):
    print(f"  F = {F:<4} {generations}")
