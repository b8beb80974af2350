"""Runs `uv pip ARGUMENTS` for the Python that runs this, through the indexes that pip would use.

uv is over ten times quicker than pip, but does not read pip's configuration. If it cannot be had
or fails, pip installs instead.
"""

import ast
import functools
import importlib.util
import os
import subprocess
import sys
from pathlib import Path

UV = "uv==0.13.15"
# What pip is told about where packages come from. Its other settings, such as `user` or `target`,
# would put them elsewhere than in this environment.
SOURCES = {
    "index-url": "--index-url",
    "extra-index-url": "--extra-index-url",
    "find-links": "--find-links",
    "trusted-host": "--trusted-host",
    "no-index": "--no-index",
}
CONNECTION = {"cert": "SSL_CERT_FILE", "client-cert": "SSL_CLIENT_CERT", "proxy": "ALL_PROXY"}


@functools.cache
def pip() -> list[str]:
    """The command. Borrowing the pip of the Python behind this environment saves installing one."""
    command = ["-I", "-m", "pip", "--disable-pip-version-check"]
    borrowed = [sys._base_executable, *command]  # type: ignore[attr-defined]
    if importlib.util.find_spec("pip") is None:
        if subprocess.run([*borrowed, "--version"], capture_output=True).returncode == 0:
            return [*borrowed, "--python", sys.executable]
        if subprocess.run(
            [sys.executable, "-I", "-m", "ensurepip"], capture_output=True
        ).returncode:
            sys.exit("this Python has no pip. On Debian, install python3-venv.")
    return [sys.executable, *command]


def pip_settings() -> dict[str, str]:
    """From its files and its variables, in its own order of precedence."""
    listed = subprocess.run([*pip(), "config", "list"], capture_output=True, text=True).stdout
    entries = dict(line.split("=", 1) for line in listed.splitlines() if "=" in line)
    return {
        key.removeprefix(section).replace("_", "-"): ast.literal_eval(value)
        for section in ("global.", "install.", ":env:.")
        for key, value in entries.items()
        if key.startswith(section)
    }


def source_options(settings: dict[str, str]) -> list[str]:
    """The flags that pip and uv share."""
    options = []
    for name, flag in SOURCES.items():
        for value in settings.get(name, "").split():
            place = value.removeprefix("file://")
            if name == "no-index":
                options += [flag] if value.lower() in ("1", "true", "yes", "on") else []
            elif name == "trusted-host" or "://" in place or Path(place).exists():
                options += [flag, value]  # uv would stop at a folder that is missing
    return options


def main(command: str, *arguments: str) -> int:
    settings = pip_settings()
    sources, connection = source_options(settings), settings.keys() & CONNECTION.keys()
    environment = {k: v for k, v in os.environ.items() if not k.startswith(("PIP_", "UV_"))}
    environment |= {f"PIP_{k.upper().replace('-', '_')}": settings[k] for k in connection}
    environment |= {CONNECTION[name]: settings[name] for name in connection}
    environment |= {"PIP_CONFIG_FILE": os.devnull, "UV_INDEX_STRATEGY": "unsafe-best-match"}

    def run(*words: str, quietly: bool = False) -> int:
        return subprocess.run(words, env=environment, capture_output=quietly).returncode

    uv = Path(sys.executable).with_name("uv")
    if uv.exists() or run(*pip(), "install", "--no-deps", *sources, UV, quietly=True) == 0:
        options = ["--quiet", "--no-config", "--python", sys.executable, *sources]
        # The second try is for a cache that cannot be written.
        for cache in ([], ["--no-cache"]):
            if run(str(uv), "pip", command, *options, *cache, *arguments, quietly=not cache) == 0:
                return 0
    print("uv did not succeed, so pip will try. That takes a minute or two.", file=sys.stderr)
    return run(*pip(), command, "--quiet", *sources, *arguments)


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
