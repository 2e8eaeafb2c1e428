"""Claims as one line of text: `relation; range; range; where condition`."""

from verify.arithmetic.compare import decide
from verify.arithmetic.values import Undefined
from verify.language import parse_condition, parse_range, parse_relations, range_name
from verify.prover import prove


def read(text):
    claim, *parts = (part.strip() for part in text.split(";"))
    ranges = [part for part in parts if not part.startswith("where ")]
    names = [range_name(part) for part in ranges]
    (relation,) = parse_relations(claim, names=names)
    where = [
        parse_condition(part.removeprefix("where "), names=names) for part in parts if part not in ranges
    ]
    return relation, [parse_range(part, names=names) for part in ranges], where


def attempt(text, boxes=5000):
    return prove(*read(text), boxes=boxes)


def is_counterexample(claim, point):
    """Judged by the point evaluator, which shares no code with the proofs."""
    relation, variables, where = claim
    if any(variable.integer and point[variable.name].q != 1 for variable in variables):
        return False
    try:
        if not all(decide(c, point, 1024) for c in (*(b for v in variables for b in v.bounds()), *where)):
            return False
    except Undefined:
        return False
    try:
        return decide(relation, point, 1024) is False
    except Undefined:
        return True
