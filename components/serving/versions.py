"""Keeps the results of an old version of a plugin apart from those of the new version.

The version is part of every cache key. A page also names it when it asks for anything that a
plugin computes, and the request is refused if the plugin has changed since.
"""

from flask import g, has_request_context

from ants import Problem
from ants.own_code import plugins
from ants.problems.problem_spec import ProblemSpec
from ants.solvers.setting import Setting

FIELD = "version"


def remember_version() -> None:
    """Note the version at the start of a request, before any solver is looked up.

    A new version is announced after its solvers are in place. A request that sees the new version
    therefore never gets an old solver.
    """
    g.plugin_version = plugins.version()


def plugin_version() -> str:
    """Return the version of the plugins for this request. It is empty without plugins."""
    version: str | None = g.get("plugin_version") if has_request_context() else None
    return plugins.version() if version is None else version


def version_field(*parts: Problem | Setting) -> list[tuple[str, str]]:
    """Return the field that names the version. What is built in needs none."""
    version = plugin_version()
    return [(FIELD, version)] if version and not all(part.built_in for part in parts) else []


def problem_fields(problem_spec: ProblemSpec) -> list[tuple[str, str]]:
    """Return the fields with which a page asks for the picture of a problem."""
    return problem_spec.fields() + version_field(problem_spec.build())


def are_current(versions: list[str]) -> bool:
    """Return whether a request names no old version."""
    return all(version == plugin_version() for version in versions)
