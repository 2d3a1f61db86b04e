"""Installs the programs that the tests drive, where they are missing."""

import os
import shutil
import subprocess
import sys

from .harness import chromium_on_path


def main() -> None:
    missing = []
    if not shutil.which("redis-server"):
        missing.append("redis-server")
    if not chromium_on_path():
        # The pattern matches nothing where the headless shell has no package.
        missing += ["chromium", "?exact-name(chromium-headless-shell)"]
    if missing and shutil.which("apt-get") and os.geteuid() == 0:
        quiet = {**os.environ, "DEBIAN_FRONTEND": "noninteractive"}
        subprocess.run(["apt-get", "update", "-qq"], check=True)
        install = ["apt-get", "install", "-qq", "-y", "--no-install-recommends", "fonts-inter"]
        subprocess.run([*install, *missing], check=True, env=quiet, stdout=subprocess.DEVNULL)
    if not chromium_on_path():
        subprocess.run([sys.executable, "-m", "playwright", "install", "chromium"], check=True)


if __name__ == "__main__":
    main()
