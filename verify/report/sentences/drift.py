"""What can be said of a drift theorem's hypothesis."""


def state(state: dict[str, int], fails: bool) -> str:
    shown = ", ".join(f"{name} = {value}" for name, value in state.items())
    return (
        f"It fails in the state {shown}."
        if fails
        else f"At its tightest point, the extreme state is {shown}."
    )
