"""Reads rustdoc's JSON, and spells its types as a user of the crate would."""

from dataclasses import dataclass, replace
from typing import Any

Json = Any

# The format is unstable. This is that of Rust 1.95.
FORMAT = 57
PRELUDE = {"AsRef", "Box", "Clone", "Copy", "Default", "Eq", "Fn", "FnOnce", "From", "Into", "IntoIterator"}
PRELUDE |= {"Iterator", "Option", "Ord", "PartialEq", "PartialOrd", "Send", "String", "Sync", "Unpin", "Vec"}


def tagged(value: Json) -> tuple[str, Json]:
    """The variant of an enum, and its content."""
    return (value, None) if isinstance(value, str) else next(iter(value.items()))


class Crate:
    """The public items of a crate. Paths leave out the crate's name."""

    def __init__(self, document: Json) -> None:
        if document["format_version"] != FORMAT:
            raise ValueError(f"the JSON has format {document['format_version']}; this script reads {FORMAT}")
        self.document = document
        self.version: str = document["crate_version"]
        self.modules: dict[str, dict[str, Json]] = {}
        self.paths: dict[int, str] = {}
        self.visit(self.item(document["root"]), "")

    def item(self, key: int) -> Json:
        return self.document["index"][str(key)]

    def visit(self, module: Json, prefix: str) -> None:
        items = self.modules.setdefault(prefix, {})
        for item in map(self.item, module["inner"]["module"]["items"]):
            name = item["name"]
            if use := item["inner"].get("use"):
                name, item = use["name"], self.item(use["id"])
            if "module" in item["inner"]:
                self.visit(item, prefix if use and use["is_glob"] else f"{prefix}{name}::")
            else:
                items[name] = item
                self.paths.setdefault(item["id"], prefix + name)

    def name(self, key: int) -> str:
        """A public path. rustdoc gives only the place of the definition, which is often private."""
        if key in self.paths:
            return self.paths[key]
        match self.document["paths"][str(key)]["path"]:
            case ["core", "result", "Result"]:
                return "Result"
            case ["core" | "alloc" | "std", module, *_, name]:
                return str(name) if name in PRELUDE else f"std::{module}::{name}"
            case ["serde_core" | "serde_json" as crate, *_, name]:
                return f"{crate.removesuffix('_core')}::{name}"
            case path:
                raise NotImplementedError(f"no public path is known for {'::'.join(path)}")


@dataclass(frozen=True)
class Scope:
    """Where a type is spelled: what stands for `Self`, and for a lifetime that was left out."""

    crate: Crate
    own: str = "Self"
    elided: str = "'_"

    def eliding(self, lifetime: str) -> "Scope":
        return replace(self, elided=lifetime)

    def lifetime(self, name: str | None) -> str:
        return self.elided if name is None or name == "'_" else name

    def type(self, value: Json) -> str:
        match tagged(value):
            case "primitive" | "generic", name:
                return self.own if name == "Self" else str(name)
            case "resolved_path", path:
                return self.path(path, [])
            case "borrowed_ref", to:
                lifetime = f"{self.lifetime(to['lifetime'])} ".removeprefix("'_ ")
                target = self.type(to["type"])
                return f"&{lifetime}{'mut ' * to['is_mutable']}" + (
                    f"({target})" if "+" in target else target
                )
            case "tuple", parts:
                return f"({''.join(self.type(part) + ',' for part in parts)})"
            case "slice", element:
                return f"[{self.type(element)}]"
            case "array", array:
                return f"[{self.type(array['type'])}; {array['len']}]"
            case "impl_trait", bounds:
                return f"impl {self.bounds(bounds)}"
            case "dyn_trait", dyn:
                bounds = [self.path(each["trait"], []) for each in dyn["traits"]]
                return "dyn " + " + ".join(filter(None, [*bounds, dyn["lifetime"]]))
            case "function_pointer", pointer:
                return "fn" + self.callable([kind for _, kind in pointer["sig"]["inputs"]], pointer["sig"])
        raise NotImplementedError(value)

    def callable(self, inputs: list[Json], signature: Json) -> str:
        # What is left out here belongs to the callable.
        inside = self.eliding("'_")
        return f"({', '.join(map(inside.type, inputs))}){inside.output(signature)}"

    def output(self, signature: Json) -> str:
        return f" -> {self.type(signature['output'])}" if signature["output"] else ""

    def path(self, path: Json, constraints: list[str]) -> str:
        name = self.crate.name(path["id"])
        style, given = tagged(path["args"] or {"angle_bracketed": {"args": [], "constraints": []}})
        if style == "parenthesized":
            return name + self.callable(given["inputs"], given)
        parts = [
            self.type(of) if kind == "type" else self.lifetime(of) for kind, of in map(tagged, given["args"])
        ]
        for each in given["constraints"]:
            parts.append(f"{each['name']} = {self.type(each['binding']['equality']['type'])}")
        return f"{name}<{', '.join(parts + constraints)}>" if parts or constraints else name

    def bounds(self, bounds: list[Json]) -> str:
        tags = map(tagged, bounds)
        return " + ".join(of if kind == "outlives" else self.path(of["trait"], []) for kind, of in tags)

    def generics(self, owner: Json) -> list[str]:
        """The parameters that an item declares, with their bounds."""
        if owner["generics"]["where_predicates"]:
            raise NotImplementedError(owner["generics"])
        declared = []
        for parameter in owner["generics"]["params"]:
            kind, body = tagged(parameter["kind"])
            if kind == "lifetime":
                declared.append(parameter["name"])
            elif not body["is_synthetic"]:
                declared.append(f"{parameter['name']}: {self.bounds(body['bounds'])}")
        return [name for name in declared if name != "'_"]
