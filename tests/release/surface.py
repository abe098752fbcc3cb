"""All that a program can lean on, as sets of facts by name. A release may add facts, and take none away."""

import inspect
import typing
from types import UnionType

import click

import locoroster
from locoroster import documents
from locoroster.jobs.settings import Settings
from locoroster_api.app import create_app
from locoroster_cli.main import main


def surface():
    return {**dict(_library()), **dict(_types()), **dict(_commands(main, "locoroster")), **dict(_api())}


def _library():
    yield "locoroster", set(locoroster.__all__)
    for name in set(locoroster.__all__) - {"__version__", "documents"}:
        value = getattr(locoroster, name)
        if inspect.isfunction(value):
            yield f"function {name}", set(_parameters(value))
            continue
        yield f"class {name}", {base.__name__ for base in value.__mro__}
        for method, function in inspect.getmembers(value, inspect.isfunction):
            if method == "__init__" or not method.startswith("_"):
                yield f"method {name}.{method}", set(_parameters(function))


def _parameters(function):
    for position, each in enumerate(inspect.signature(function).parameters.values()):
        yield each.name
        if each.kind is each.POSITIONAL_OR_KEYWORD:
            yield f"{each.name} at {position}"
        if each.default is not each.empty:
            yield f"{each.name} is optional"


def _types():
    for name, hint in vars(documents).items():
        if name.startswith("_"):
            continue
        if typing.is_typeddict(hint):
            keys = typing.get_type_hints(hint).items()
            facts = {f"{key}: {shape}" for key, inner in keys for shape in _shapes(inner)}
            yield f"type {name}", {*facts, f"requires {' '.join(sorted(hint.__required_keys__))}"}
        elif typing.get_origin(hint) is typing.Literal:
            yield f"type {name}", set(_shapes(hint))


def _shapes(hint):
    origin, inner = typing.get_origin(hint), typing.get_args(hint)
    if origin in (typing.Union, UnionType):
        return [shape for each in inner for shape in _shapes(each)]
    if origin is typing.Literal:
        return [f"={each}" for each in inner]
    if origin in (list, dict):
        return [f"{origin.__name__} of {shape}" for shape in _shapes(inner[-1])]
    return [hint.__name__]


def _commands(command, name):
    flags = (each.opts + each.secondary_opts for each in command.params if isinstance(each, click.Option))
    yield f"command {name}", {flag for spellings in flags for flag in spellings}
    if isinstance(command, click.Group):
        context = click.Context(command)
        for each in command.list_commands(context):
            yield from _commands(command.get_command(context, each), f"{name} {each}")


def _api():
    # Describing itself, the API opens no connection.
    spec = create_app(Settings("unix:///nowhere")).test_client().get("/openapi.json").json
    for path, methods in spec["paths"].items():
        for method, operation in methods.items():
            if method != "parameters":
                parameters = {f"{each['in']} {each['name']}" for each in operation.get("parameters", ())}
                yield (
                    f"{method.upper()} {path}",
                    {operation["operationId"], *parameters, *operation["responses"]},
                )
    for name, schema in spec["components"]["schemas"].items():
        yield f"schema {name}", set(schema.get("properties", ()))
