"""Writes a program that uses every public item of a release, for later releases to compile.

At the commit of the release, run

    RUSTC_BOOTSTRAP=1 RUSTDOCFLAGS='-Z unstable-options --output-format json' cargo doc --lib --no-deps
    python scripts/pin_api.py target/doc/stockfront.json

and name the new folder in tests/commands/released/mod.rs. cargo-semver-checks cannot do this job, as it
does not follow re-exports from other crates.
"""

import json
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

from rustdoc import Crate, Json, Scope, tagged

RELEASED = Path(__file__).resolve().parents[1] / "tests/commands/released"
NEVER_EDIT = "Written by `scripts/pin_api.py`. Never edit it."
UNSTABLE_TRAITS = {"Freeze", "StructuralPartialEq", "UnsafeUnpin"}
# The crate's front page says that these may change in any release.
UNPROMISED_TRAITS = {"JsonSchema", "ValueEnum"}


def call(scope: Scope, path: str, item: Json, outer: list[str]) -> str:
    """A function with the released signature, which passes its arguments on."""
    function = item["inner"]["function"]
    inputs = function["sig"]["inputs"]
    names = ["it" if name == "self" else name if name.isidentifier() else "pattern" for name, _ in inputs]
    # Without `self`, the lifetime that a result takes from it needs a name.
    borrows = bool(inputs) and inputs[0][0] == "self" and "borrowed_ref" in inputs[0][1]
    named = scope.eliding("'it") if borrows else scope
    types = [(named if name == "self" else scope).type(kind) for name, kind in inputs]
    parameters = ", ".join(f"{name}: {kind}" for name, kind in zip(names, types, strict=True))
    generics = angled(["'it"] * borrows + outer + scope.generics(function))
    const = "const " * function["header"]["is_const"]
    output = named.output(function["sig"])
    return f"{const}fn {item['name']}{generics}({parameters}){output} {{ {path}({', '.join(names)}) }}"


def angled(generics: list[str]) -> str:
    lifetimes_first = sorted(dict.fromkeys(generics), key=lambda generic: not generic.startswith("'"))
    return f"<{', '.join(lifetimes_first)}>" if generics else ""


def arm(scope: Scope, path: str, item: Json) -> str:
    """Takes a struct or a variant apart. Without `..`, it also shows that a literal can build one."""
    shape, content = tagged(tagged(item["inner"])[1]["kind"])
    keys = content["fields"] if isinstance(content, dict) else content or []
    fields = [scope.crate.item(key) for key in keys if key is not None]
    is_open = "non_exhaustive" in item["attrs"] or None in keys
    is_open |= isinstance(content, dict) and content["has_stripped_fields"]
    names = [f"field_{field['name']}" if shape == "tuple" else field["name"] for field in fields]
    if is_open or isinstance(content, dict):
        labels = [f"{field['name']}: " if shape == "tuple" else "" for field in fields]
        parts = [label + name for label, name in zip(labels, names, strict=True)]
        path += f" {{ {', '.join(parts + ['..'] * is_open)} }}"
    elif shape == "tuple":
        path += f"({', '.join(names)})"
    types = [scope.type(field["inner"]["struct_field"]) for field in fields]
    checks = "".join(f"let _: {kind} = {name};" for name, kind in zip(names, types, strict=True))
    return f"{path} => {{ {checks} }}"


def pin_type(scope: Scope, path: str, item: Json) -> Iterator[str]:
    kind, body = tagged(item["inner"])
    if kind == "struct":
        arms = [arm(scope, path, item)]
    else:
        variants = map(scope.crate.item, body["variants"])
        arms = [arm(scope, f"{path}::{variant['name']}", variant) for variant in variants]
        arms += ["_ => {}"] * ("non_exhaustive" in item["attrs"] or body["has_stripped_variants"])
    own = scope.crate.paths[item["id"]] + angled([each["name"] for each in body["generics"]["params"]])
    yield f"fn _parts{angled(scope.generics(body))}(it: {own}) {{ match it {{ {' '.join(arms)} }} }}"

    blocks = [scope.crate.item(key)["inner"]["impl"] for key in body["impls"]]
    yield from implemented(scope.eliding("'a"), [block for block in blocks if block["trait"]])
    for block in (block for block in blocks if not block["trait"]):
        own = scope.eliding("'own").type(block["for"])
        inside = Scope(scope.crate, own)
        outer = scope.generics(block) + ["'own"] * ("'own" in own)
        for member in map(scope.crate.item, block["items"]):
            yield from pin(inside, f"{path}::{member['name']}", member, outer)


def implemented(scope: Scope, blocks: list[Json]) -> Iterator[str]:
    """The traits of a type, and the conversions from it to other types."""
    by_type: dict[str, tuple[list[str], list[str]]] = {}
    for block in blocks:
        name = block["trait"]["path"].split("::")[-1]
        if block["blanket_impl"] or block["is_negative"] or name in UNSTABLE_TRAITS | UNPROMISED_TRAITS:
            continue
        members = [(each["name"], each["inner"]) for each in map(scope.crate.item, block["items"])]
        types = [(name, inner["assoc_type"]["type"]) for name, inner in members if "assoc_type" in inner]
        generics, bounds = by_type.setdefault(scope.type(block["for"]), (["'a"], []))
        generics += scope.generics(block)
        bounds.append(scope.path(block["trait"], [f"{name} = {scope.type(kind)}" for name, kind in types]))
    for index, (own, (generics, bounds)) in enumerate(by_type.items()):
        yield f"fn _traits_{index}{angled(generics)}(it: {own}) -> impl {' + '.join(bounds)} {{ it }}"


def pin_trait(scope: Scope, path: str, item: Json) -> Iterator[str]:
    body = item["inner"]["trait"]
    methods = [scope.crate.item(key) for key in body["items"]]
    required = [method for method in methods if not method["inner"]["function"]["has_body"]]
    supertraits = scope.bounds(body["bounds"]) or "Sized"
    yield f"fn _supertraits(it: impl {path}) -> impl {supertraits} {{ it }}"
    if body["is_dyn_compatible"]:
        yield f"fn _object(it: &dyn {path}) {{}}"
    for name, written in [("Least", required), ("Most", methods)]:
        yield "#[derive(serde::Serialize)]" * ("Serialize" in supertraits) + f"struct {name};"
        yield f"impl {path} for {name} {{ {''.join(definition(scope, method) for method in written)} }}"
    for method in methods:
        yield call(Scope(scope.crate, "Own"), f"{path}::{method['name']}", method, [f"Own: {path}"])


def definition(scope: Scope, method: Json) -> str:
    function = method["inner"]["function"]
    parameters = ", ".join(f"{name}: {scope.type(kind)}" for name, kind in function["sig"]["inputs"])
    head = f"fn {method['name']}{angled(scope.generics(function))}({parameters})"
    return f"{head}{scope.output(function['sig'])} {{ unimplemented!() }}"


def pin(scope: Scope, path: str, item: Json, outer: list[str]) -> Iterator[str]:
    match tagged(item["inner"]):
        case "struct" | "enum", _:
            yield from pin_type(scope, path, item)
        case "trait", _:
            yield from pin_trait(scope, path, item)
        case "function", _:
            yield call(scope, path, item, outer)
        case "constant" | "assoc_const", body:
            yield f"const _: {scope.type(body['type'])} = {path};"
        case "type_alias", body:
            yield f"fn _alias(it: {path}) -> {scope.type(body['type'])} {{ it }}"
        case kind, _:
            raise NotImplementedError(f"{path} is a {kind}, which this script cannot pin yet")


def main() -> None:
    crate = Crate(json.loads(Path(sys.argv[1]).read_text()))
    folder = RELEASED / f"v{crate.version.replace('.', '_')}"
    # Fails if the release is pinned already.
    folder.mkdir()
    modules = ""
    for prefix, items in crate.modules.items():
        module = f"stockfront::{prefix}".removesuffix("::")
        text = f"//! `{module}` in {crate.version}. {NEVER_EDIT}\n\nuse stockfront::*;\n"
        text += f"use {module} as _;\n" if prefix else ""
        for name, item in items.items():
            pins = "\n".join(pin(Scope(crate), prefix + name, item, []))
            text += f"\nmod {name}_ {{ use super::*;\n\n{pins} }}\n" if name[0].isupper() else f"\n{pins}\n"
        file = prefix.removesuffix("::").replace("::", "_") or "root"
        (folder / f"{file}.rs").write_text(text)
        modules += f"mod {file};\n"
    allowed = "clippy::all, deprecated, non_snake_case, unreachable_patterns, unused"
    (folder / "mod.rs").write_text(
        f"//! Every public item of {crate.version}. {NEVER_EDIT}\n"
        f'#![allow({allowed}, reason = "compiling it is the test")]\n\n{modules}'
    )
    subprocess.run(["rustfmt", "--edition", "2024", folder / "mod.rs"], check=True)


if __name__ == "__main__":
    main()
