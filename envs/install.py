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
import sysconfig
from pathlib import Path

UV = "uv==0.13.15"
# What pip is told about where packages come from, and uv's variable for each. Its other settings,
# such as `user` or `target`, would put them elsewhere than in this environment. These go in
# variables because an address may hold a password, and anyone can read a command line.
SOURCES = {
    "index-url": "UV_INDEX_URL",
    "extra-index-url": "UV_EXTRA_INDEX_URL",
    "find-links": "UV_FIND_LINKS",
    "trusted-host": "UV_INSECURE_HOST",
    "cert": "SSL_CERT_FILE",
    "client-cert": "SSL_CLIENT_CERT",
    "proxy": "ALL_PROXY",
}
PIP = ["-I", "-m", "pip", "--disable-pip-version-check"]


def succeeds(*words: str) -> bool:
    return subprocess.run(words, capture_output=True).returncode == 0


@functools.cache
def pip() -> list[str]:
    """The command. Borrowing the pip of the Python behind this environment saves installing one."""
    own, base = [sys.executable, *PIP], [sys._base_executable, *PIP]  # type: ignore[attr-defined]
    if importlib.util.find_spec("pip"):
        return own
    if succeeds(*base, "--python", sys.executable, "--version"):  # a flag from pip 22.3 on
        return [*base, "--python", sys.executable]
    if succeeds(sys.executable, "-I", "-m", "ensurepip"):
        return own
    if not succeeds(*base, "--version"):
        sys.exit("this Python has no pip. On Debian or Ubuntu, install python3-venv.")
    # An old pip can still fetch a new one into a folder.
    fetch = ["install", "--quiet", "--no-user", "--target", sysconfig.get_path("purelib"), "pip"]
    if subprocess.run([*base, *fetch]).returncode:
        sys.exit("this Python's pip is too old for us, and could not fetch a newer one.")
    return own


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


def source_variables(settings: dict[str, str]) -> dict[str, str]:
    """Those settings, for pip and for uv."""
    variables = {}
    for name in settings.keys() & SOURCES.keys():
        variables[f"PIP_{name.upper().replace('-', '_')}"] = value = settings[name]
        if name == "find-links":  # which uv splits at commas. It would stop at a missing folder.
            places = [place.removeprefix("file://") for place in value.split()]
            links = [
                p if "://" in p else Path(p).resolve().as_uri()
                for p in places
                if "://" in p or Path(p).exists()
            ]
            value = ",".join(link.replace(",", "%2C") for link in links)
        elif name in ("extra-index-url", "trusted-host"):
            value = " ".join(value.split())
        if value:
            variables[SOURCES[name]] = value
    return variables


def main(command: str, *arguments: str) -> int:
    settings = pip_settings()
    offline = settings.get("no-index", "").lower() in ("1", "true", "yes", "on")
    options = ["--quiet", "--no-index"] if offline else ["--quiet"]
    environment = {k: v for k, v in os.environ.items() if not k.startswith(("PIP_", "UV_"))}
    environment |= source_variables(settings)
    environment |= {"PIP_CONFIG_FILE": os.devnull, "UV_INDEX_STRATEGY": "unsafe-best-match"}

    def run(*words: str, quietly: bool = False) -> int:
        return subprocess.run(words, env=environment, capture_output=quietly).returncode

    uv = Path(sys.executable).with_name("uv")
    if uv.exists() or run(*pip(), "install", "--no-deps", *options, UV, quietly=True) == 0:
        uv_command = [str(uv), "pip", command, *options, "--no-config", "--python", sys.executable]
        # The second try is for a cache that cannot be written.
        if (
            run(*uv_command, *arguments, quietly=True) == 0
            or run(*uv_command, "--no-cache", *arguments) == 0
        ):
            return 0
    print("uv did not succeed, so pip will try. That takes a minute or two.", file=sys.stderr)
    return run(*pip(), command, *options, *arguments)


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
