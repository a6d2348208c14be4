"""Validate a JSON object of replies, each under the name of its schema in a folder."""

import json
import sys
from pathlib import Path

from jsonschema import Draft7Validator
from referencing import Registry
from referencing.jsonschema import DRAFT7

schemas = {path.stem: json.loads(path.read_text()) for path in Path(sys.argv[1]).glob("*.json")}
registry = Registry().with_resources(
    (schema.get("$id", schema.get("id", name)), DRAFT7.create_resource(schema))
    for name, schema in schemas.items()
)
replies = json.loads(Path(sys.argv[2]).read_text())
for name, reply in replies.items():
    Draft7Validator(schemas[name], registry=registry).validate(reply)
print(len(replies), "valid")
