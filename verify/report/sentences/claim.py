"""What can be said of a claim of any kind."""


def out_of_time(seconds: float) -> str:
    return f"The time budget of {seconds:g} s ran out; a larger --budget may settle it."


def text(text: str) -> str:
    return text


def base_two() -> str:
    return (
        "Here log is the natural logarithm. The claim holds if log has base 2: say so with --log 2, or log=2."
    )


def own_control(holds: str, status: str, blind: bool) -> str:
    if blind:
        return (
            f"But the same test passes your control, {holds}, so it shows nothing. A higher --effort may tell "
            "the two apart; or the control may be true."
        )
    if status == "pass":
        return f"Your control, {holds}, passes too, so it may be true."
    return f"The same test {'refutes' if status == 'fail' else 'does not pass'} your control, {holds}."
