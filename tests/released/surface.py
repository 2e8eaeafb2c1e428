"""Everything that a program can rely on, as data. samples/surface.json is its output for the first release."""

import inspect
import json

import click
from pydantic import BaseModel

import simulate
import verify
from verify import results
from verify.cli.main import COMMANDS, lemmacheck


def parameters(thing):
    try:
        listed = inspect.signature(thing).parameters.values()
    except (TypeError, ValueError):
        return []
    return [
        ("*" if p.kind is p.KEYWORD_ONLY else "") + p.name + ("" if p.default is p.empty else "=")
        for p in listed
        if p.kind not in (p.VAR_KEYWORD, p.VAR_POSITIONAL)
    ]


def fields(record, prefix=""):
    schema = record.model_json_schema(mode="serialization")
    definitions = schema.get("$defs", {})

    def under(part, path):
        if "$ref" in part:
            yield from under(definitions[part["$ref"].rpartition("/")[2]], path)
        for name, inner in part.get("properties", {}).items():
            yield path + name
            yield from under(inner, f"{path}{name}.")
        for inner in [*part.get("anyOf", []), *filter(None, [part.get("items")])]:
            yield from under(inner, path)

    return sorted(set(under(schema, prefix)))


def surface():
    names = {f"{p.__name__}.{name}": getattr(p, name) for p in (verify, simulate) for name in p.__all__}
    classes = {name: thing for name, thing in names.items() if inspect.isclass(thing)}
    commands = {name: lemmacheck.get_command(click.Context(lemmacheck), name) for name in COMMANDS}
    return {
        "parameters": {name: parameters(thing) for name, thing in names.items()},
        "attributes": {
            name: [each for each in dir(thing) if not each.startswith("_")]
            for name, thing in classes.items()
            if not issubclass(thing, BaseModel | Exception)
        },
        "flags": {name: [f for p in c.params for f in p.opts if f[0] == "-"] for name, c in commands.items()},
        "fields": {"report": fields(results.Report)},
    }


if __name__ == "__main__":
    print(json.dumps(surface()))
