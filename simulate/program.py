"""A user's process as plain data: instructions that draw its random variables, and compute the next state."""

import json
from collections.abc import Mapping
from dataclasses import dataclass
from enum import IntEnum
from typing import Any, Protocol

from simulate.support.errors import InputError

ENGINE = "draws"

# An instruction is (operation, result, a, b, c), where the last four are registers. Stored sweeps hold these
# numbers, so a new operation goes at the end.
Operation = IntEnum(
    "Operation",
    "END COPY ADD SUBTRACT MULTIPLY DIVIDE MINIMUM MAXIMUM LESS AT_MOST EQUAL NOT AND CHOOSE FLOOR CEILING ABS "
    "POWER EXP LOG GAMMA CHOICES HARMONIC ERFC SIN COS ATAN TANH COUNT LOOP REPEAT "
    "BER BIN GEOM HYP POI UNIF POWER_LAW NORMAL EXPONENTIAL",
)
# LOOP leaves to the instruction `result` once a > b. REPEAT adds 1 to a, and goes back to the instruction `result`.
JUMPS = (Operation.LOOP, Operation.REPEAT)
# The operation that draws from each law.
LAWS = {
    "Ber": Operation.BER,
    "Bin": Operation.BIN,
    "Geom": Operation.GEOM,
    "Hyp": Operation.HYP,
    "Poi": Operation.POI,
    "Unif": Operation.UNIF,
    "PowerLaw": Operation.POWER_LAW,
    "Normal": Operation.NORMAL,
    "Exp": Operation.EXPONENTIAL,
}
Instruction = tuple[int, int, int, int, int]


@dataclass(frozen=True)
class Program:
    """The first registers are the state, and the next as many are its new value.

    `code` has three routines, which begin at `entries`: the start, the step, and the test whether to stop,
    which leaves its answer in the register after those.
    """

    name: str
    state: tuple[str, ...]
    values: tuple[tuple[str, str], ...]
    """Of its parameters."""
    definition: str
    """As JSON, for the reader of a stored run."""
    registers: tuple[float, ...]
    code: tuple[Instruction, ...]
    entries: tuple[int, int, int]

    def label(self) -> dict[str, Any]:
        return {"process": self.name, "values": dict(self.values), "definition": json.loads(self.definition)}

    def describe(self) -> dict[str, Any]:
        machine = {
            "state": list(self.state),
            "registers": list(map(repr, self.registers)),
            "entries": list(self.entries),
        }
        return self.label() | machine | {"code": list(map(list, self.code))}

    @classmethod
    def from_description(cls, fields: Mapping[str, Any]) -> "Program":
        """The inverse of `describe`. The kernel does not check its indices, so this checks them all."""
        try:
            first, step, until = map(int, fields["entries"])
            program = cls(
                str(fields["process"]),
                tuple(map(str, fields["state"])),
                tuple(sorted((str(name), str(value)) for name, value in fields["values"].items())),
                json.dumps(fields["definition"]),
                tuple(map(float, fields["registers"])),
                tuple((int(op), int(to), int(a), int(b), int(c)) for op, to, a, b, c in fields["code"]),
                (first, step, until),
            )
            if program._in_bounds():
                return program
        except (KeyError, IndexError, TypeError, ValueError, AttributeError):
            pass
        raise InputError("this is not the description of a process")

    def _in_bounds(self) -> bool:
        registers, places = range(len(self.registers)), range(len(self.code))
        return (
            len(registers) > 2 * len(self.state) > 0
            and self.code[-1][0] == Operation.END
            and all(entry in places for entry in self.entries)
            and all(
                to in (places if Operation(op) in JUMPS else registers)
                and all(x in registers for x in operands)
                for op, to, *operands in self.code
            )
        )


class HasProgram(Protocol):
    """A process at fixed parameters, as `verify` makes it."""

    @property
    def program(self) -> Program: ...


def checked_program(process: Any, engine: str | None = None) -> Program:
    program = process if isinstance(process, Program) else getattr(process, "program", None)
    if not isinstance(program, Program):
        raise InputError(f"{process!r} is neither an Algorithm nor a process")
    if engine not in (None, ENGINE):
        raise InputError(f"engine = {engine}: a process has the one engine `{ENGINE}`")
    return program
