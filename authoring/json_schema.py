"""The format as JSON Schema, for editors: generated from the models, then widened to their shorthands."""

import ast
import inspect
from itertools import pairwise
from typing import Any

from pydantic.json_schema import GenerateJsonSchema, JsonSchemaValue
from pydantic_core.core_schema import ModelSchema

from faultwise.knowledge.fields import Entry
from faultwise.knowledge.schema import Base

_SCALAR = ["string", "number", "boolean"]  # an editor's parser reads `1` and `NO` as what they look like
_INTERNAL = {"title", "discriminator", "ge", "gt", "le", "lt"}
_WHOLE = {"Case", "Density", "Exponential", "Weibull", "Lognormal", "Fixed"}  # never merged by `extends`


class _WithDocstrings(GenerateJsonSchema):
    def model_schema(self, schema: ModelSchema) -> JsonSchemaValue:
        described, model = super().model_schema(schema), schema["cls"]
        for name, text in _docstrings(model).items():
            described["properties"][model.model_fields[name].alias or name]["description"] = text
        return described


def _docstrings(model: type) -> dict[str, str]:
    """Those under its fields, inherited ones too."""
    found = {}
    for kind in (kind for kind in reversed(model.__mro__) if issubclass(kind, Entry)):
        for field, below in pairwise(ast.iter_child_nodes(ast.parse(inspect.getsource(kind)).body[0])):
            match field, below:
                case ast.AnnAssign(target=ast.Name(name)), ast.Expr(ast.Constant(str(text))):
                    found[name] = inspect.cleandoc(text)
    return found


def json_schema() -> dict[str, Any]:
    """Accepts what the loader accepts; `faultwise base check` knows more of what to refuse."""
    schema = Base.model_json_schema(by_alias=True, schema_generator=_WithDocstrings)
    for key in ("id", "files"):
        del schema["properties"][key]
    schema = _widened(schema)
    for name, definition in schema["$defs"].items():
        if name not in _WHOLE:
            definition.pop("required", None)
    schema["$defs"]["Formula"]["type"] = ["object", "string", "number"]
    return {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        **schema,
        "title": "faultwise knowledge base",
        "description": "Defects, their symptoms and the inspections that look for them.",
        "patternProperties": {"^(x-|<<$)": {}},
    }


def _or_null(schema: dict[str, Any]) -> dict[str, Any]:
    """`null` removes an inherited entry."""
    notes = {key: schema[key] for key in ("description", "default") if schema.get(key) is not None}
    rest = {key: value for key, value in schema.items() if key not in ("description", "default")}
    choices = [choice for choice in rest.get("anyOf", [rest]) if choice != {"type": "null"}]
    return {"anyOf": [*choices, {"type": "null"}], **notes}


def _widened(schema: dict[str, Any]) -> dict[str, Any]:
    wide = {key: value for key, value in schema.items() if key not in _INTERNAL}
    if "oneOf" in wide:
        wide["anyOf"] = wide.pop("oneOf")
    if "anyOf" in wide:
        wide["anyOf"] = [_widened(choice) for choice in wide["anyOf"]]
    if "$defs" in wide:
        wide["$defs"] = {name: _widened(inner) for name, inner in wide["$defs"].items()}
    if "properties" in wide:
        wide["properties"] = {key: _or_null(_widened(inner)) for key, inner in wide["properties"].items()}
        wide["patternProperties"] = {"^<<$": {}}
    if isinstance(wide.get("additionalProperties"), dict):
        wide["additionalProperties"] = _or_null(_widened(wide["additionalProperties"]))
        wide.pop("propertyNames", None)
    if wide.get("type") == "string" and not wide.keys() & {"enum", "const", "examples"}:
        wide["type"] = _SCALAR
    if "items" in wide:
        wide["items"] = _widened(wide["items"])
        if "maxLength" in wide:  # pydantic's word for it behind a validator
            wide["maxItems"] = wide.pop("maxLength")
        if not wide["items"].keys() & {"$ref", "anyOf"}:  # a lone value stands for a list of one
            wide["type"] = ["array", *_SCALAR]
    return wide
