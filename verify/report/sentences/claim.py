"""What can be said of a claim of any kind."""


def out_of_time(seconds: float) -> str:
    return f"The time budget of {seconds:g} s ran out; a larger --budget may settle it."
