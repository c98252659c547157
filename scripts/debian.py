"""Install Debian's packages, where the tests run as root on Debian."""

import os
import platform
import shutil
import subprocess


def apt_install(*packages: str) -> bool:
    """False anywhere else. Ubuntu's Chromium, for one, is only a pointer to a snap."""
    if not (
        shutil.which("apt-get") and os.geteuid() == 0 and platform.freedesktop_os_release()["ID"] == "debian"
    ):
        return False
    quiet = os.environ | {"DEBIAN_FRONTEND": "noninteractive"}
    subprocess.run(["apt-get", "update", "-qq"], check=True)
    subprocess.run(["apt-get", "install", "-qq", "--no-install-recommends", *packages], check=True, env=quiet)
    return True
