"""The config's JSON schema, for editors: `python -m hillseq.configuration.schema > config.schema.json`."""

import json
import re
from typing import Any

from hillseq.configuration.files import workflow_folder
from hillseq.configuration.model import Config


def schema() -> dict[str, Any]:
    """Return the config's JSON schema, with each key's range and its comment from config.yaml.

    No key is required, since config files are layered.
    """
    whole = Config.model_json_schema()
    sections = whole.pop("$defs")
    for name, entry in whole["properties"].items():
        if "$ref" in entry:
            whole["properties"][name] = sections[entry["$ref"].rpartition("/")[2]]
    for entry in [whole, *sections.values()]:
        for part in [entry, *entry["properties"].values()]:
            for unwanted in ("required", "title", "default", "description"):
                part.pop(unwanted, None)

    section = whole
    text = (workflow_folder() / "config.yaml").read_text("utf-8")
    for indent, key, comment in re.findall(r"^( *)(\w+):[^#\n]*(?:# (.*))?$", text, re.MULTILINE):
        entry = (section if indent else whole)["properties"][key]
        section = section if indent else entry
        if comment:
            entry["description"] = comment
    return {"$schema": "https://json-schema.org/draft/2020-12/schema", "title": "hillseq config", **whole}


if __name__ == "__main__":
    print(json.dumps(schema(), indent=2))
