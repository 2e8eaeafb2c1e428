"""Change the code that decides verdicts, one operator at a time, and list the changes that the tests let through.

    python scripts/mutate.py [COUNT [SEED [NUMBER…]]]

The mutants are Cosmic Ray's. Each runs in a fork against the quick tests of its file, and no file is touched.
With numbers, only those mutants of the sample are run.
"""

import os
import random
import re
import resource
import sys
from importlib import import_module
from importlib.machinery import SourceFileLoader
from pathlib import Path

import pytest
from cosmic_ray.ast import ast_nodes, get_ast
from cosmic_ray.mutating import mutate_code
from cosmic_ray.plugins import get_operator, operator_names

TESTS = {
    "verify/arithmetic/normal_form.py": "arithmetic/test_symbolic",
    "verify/arithmetic/symbolic.py": "arithmetic/test_symbolic arithmetic/test_compare",
    "verify/arithmetic/compare.py": "arithmetic/test_compare",
    "verify/arithmetic/roots.py": "arithmetic/test_roots",
    "verify/arithmetic/values.py": "arithmetic/test_compare arithmetic/test_elementary arithmetic/test_evaluate",
    "verify/claims/explicit/verdict.py": "claims/test_verdict",
    "verify/claims/explicit/scan.py": "claims/test_scan",
    "verify/claims/confirm.py": "claims/test_confirm",
}
OPERATORS = re.compile(
    r"core/(AddNot|Replace(AndWithOr|OrWithAnd|TrueWithFalse|FalseWithTrue|UnaryOperator_Delete_(Not|USub)"
    r"|BinaryOperator_(Add_Sub|Sub_Add|Mul_Div|Div_Mul)|ComparisonOperator_(Eq_NotEq|NotEq_Eq|LtE?_GtE?|GtE?_LtE?)))"
)
SECONDS = 40
"""Of processor time, after which a mutant counts as noticed: it loops."""


def mutants() -> list[tuple[str, str, int]]:
    operators = {name: get_operator(name)() for name in sorted(operator_names()) if OPERATORS.fullmatch(name)}
    found = []
    for file in TESTS:
        nodes = list(ast_nodes(get_ast(Path(file).read_text(encoding="utf-8"))))
        for name, operator in operators.items():
            places = sum(len(list(operator.mutation_positions(node))) for node in nodes)
            found += [(file, name, place) for place in range(places)]
    return found


def survives(file: str, source: str) -> bool:
    if child := os.fork():
        return os.waitpid(child, 0)[1] == 0
    original = SourceFileLoader.get_code

    def get_code(loader: SourceFileLoader, name: str) -> object:
        return compile(source, file, "exec") if loader.path.endswith(file) else original(loader, name)

    SourceFileLoader.get_code = get_code
    resource.setrlimit(resource.RLIMIT_CPU, (SECONDS, SECONDS))
    resource.setrlimit(resource.RLIMIT_AS, (2**32, 2**32))
    for stream in (1, 2):
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream)
    os.environ["PYTEST_DISABLE_PLUGIN_AUTOLOAD"] = "1"
    os._exit(
        pytest.main(["-x", "-p", "no:cacheprovider", *(f"tests/{name}.py" for name in TESTS[file].split())])
    )


def main(count: int = 100, seed: int = 0, *numbers: int) -> None:
    for library in ("flint", "hypothesis", "pydantic", "sympy"):
        import_module(library)  # once, and not in every fork
    every, checked = mutants(), set()
    for number, (file, name, place) in enumerate(random.Random(seed).sample(every, min(count, len(every)))):
        if numbers and number not in numbers:
            continue
        source = Path(file).read_text(encoding="utf-8")
        if file not in checked and not survives(file, source):
            sys.exit(f"the tests of {file} fail as it is")
        checked.add(file)
        changed = mutate_code(source, get_operator(name)(), place)
        pairs = enumerate(zip(source.splitlines(), changed.splitlines(), strict=True), 1)
        line, text = next((line, new.strip()) for line, (old, new) in pairs if old != new)
        print(number, "SURVIVED" if survives(file, changed) else "killed", f"{file}:{line}", text, flush=True)
    print(f"a sample of {len(every)} mutants")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
