"""The values that a user fixes with `--at`."""

from collections.abc import Mapping, Sequence
from typing import Any

from simulate.support.errors import InputError
from verify import language
from verify.arithmetic.compare import decide
from verify.arithmetic.substitute import names_in
from verify.arithmetic.vocabulary import default_vocabulary
from verify.claims.claim import Claim
from verify.language.exact import exact


def fixed_values(at: Mapping[str, Any], claims: Sequence[Claim], rules: Sequence[str] = ()) -> dict[str, Any]:
    """Exact values by name. A list, which is an instance of a generic claim, stays text."""
    fixed = {
        language.canonical_name(name): value if _is_list(value) else exact(value)
        for name, value in at.items()
    }
    numbers = {name: value for name, value in fixed.items() if not _is_list(value)}
    known = set().union(*(claim.fixable for claim in claims))
    defaults = {name: exact(value) for name, value in default_vocabulary().constants.items()}
    for name, value in fixed.items():
        if name not in known and value != defaults.get(name):
            has = ", ".join(sorted(known)) or "none"
            raise InputError(f"{name} is not a variable of what is checked, which has {has}")
        if name in numbers and names_in(value):
            raise InputError(f"{name} = {language.to_text(value)}, but it must be a number")
    numbers = {name: value for name, value in defaults.items() if name in known} | numbers
    for rule in rules:
        condition = language.parse_condition(rule)
        names = sorted(names_in(condition))
        if numbers.keys() >= set(names) and decide(condition, numbers) is False:
            given = ", ".join(f"{name} = {language.to_text(numbers[name])}" for name in names)
            raise InputError(f"{given}: the rule is {rule}")
    return fixed


def written(fixed: Mapping[str, Any]) -> dict[str, str]:
    return {name: value if _is_list(value) else language.to_text(value) for name, value in fixed.items()}


def _is_list(value: Any) -> bool:
    return isinstance(value, str) and value.lstrip().startswith("[")
