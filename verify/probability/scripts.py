"""P, E and Var as plain sums over lists of (value, mass), for the scripts that confirm a witness."""

from typing import Any

from verify.arithmetic.script import OutOfReach, Script, integers
from verify.language.random_nodes import Operator, Probability, Variance
from verify.probability import plain
from verify.probability.laws.copies import IndexedSum, MaxOf, MinOf
from verify.probability.variables import RandomVariable, Variables, flatten, with_own


def by_definition(written: Operator, script: Script) -> str:
    (tree, *given), by_name = flatten(*written.args)
    variables = tuple(by_name.values())
    for variable in with_own(variables):
        for name in filter(None, (variable.name, variable.index)):
            script.names[name] = script.name(name.replace("#", "_"))
        script.whole_names |= {variable.name} if variable.term is None and variable.law.whole else set()
    value = f"int({script.condition(tree)})" if isinstance(written, Probability) else script.expression(tree)
    law = _listed(value, variables, script, "".join(f" if {script.condition(x)}" for x in given))
    return f"{script.use(plain.variance if isinstance(written, Variance) else plain.mean)}({law})"


def _listed(value: str, variables: Variables, script: Script, condition: str = "") -> str:
    names = [
        (script.name(v.name), script.name(f"mass of {v.name}".replace(" ", "_").replace("#", "_")))
        for v in variables
    ]
    loops = [f"for {x}, {mass} in {_law(v, script)}" for v, (x, mass) in zip(variables, names, strict=True)]
    if not variables:
        return f"[({value}, 1)]"
    return f"[({value}, {' * '.join(mass for _, mass in names)}) {' '.join(loops)}{condition}]"


def _law(variable: RandomVariable, script: Script) -> str:
    law, arguments = variable.law, ", ".join(map(script.code, variable.arguments))
    if variable.term is None:
        listing: Any = law.plain
        if listing is None:
            raise OutOfReach
        return f"{script.use(listing)}({arguments})"
    one = _listed(script.expression(variable.term), variable.own, script)
    if law in (MaxOf, MinOf):
        return f"{script.use(plain.extreme_of)}({arguments}, {one}, lowest={law is MinOf})"
    limits = arguments if law is IndexedSum else f"1, {arguments}"
    loop = f"{script.name(variable.index or 'copy')} in {script.use(integers)}({limits})"
    return f"{script.use(plain.sum_of)}({one} for {loop})"
