"""Loading the CAD kernel."""

import importlib
import re

from parametric.core.interrupts import uninterrupted
from parametric.core.memory import ADVICE, is_out_of_memory
from parametric.errors import InputError

# For each library that slim Linux images lack: Debian's package, and Fedora's.
SYSTEM_PACKAGES = {
    "libGL.so": ("libgl1", "mesa-libGL"),
    "libX11.so": ("libx11-6", "libX11"),
    "libXrender.so": ("libxrender1", "libXrender"),
    "libexpat.so": ("libexpat1", "expat"),
}


def load(module: str = "cadquery") -> None:
    """Import the kernel, and keep its progress messages off standard output."""
    try:
        with uninterrupted():  # the kernel would report an interrupt as a broken installation
            _import(module)
    except ImportError as error:
        if is_out_of_memory(error):
            raise InputError(ADVICE) from None
        missing = re.search(r"lib[\w+-]+\.so", str(error))
        if missing and missing[0] in SYSTEM_PACKAGES:
            debian, fedora = SYSTEM_PACKAGES[missing[0]]
            remedy = f"Install it: apt-get install {debian} (Fedora: dnf install {fedora})"
            raise InputError(
                f"the CAD kernel needs the system library {missing[0]}. {remedy}."
            ) from None
        raise InputError(
            f"the CAD kernel cannot be loaded ({error}). If memory is short, free some; else "
            "reinstall Shimless."
        ) from None
    from OCP.Message import Message

    Message.DefaultMessenger_s().ChangePrinters().Clear()


def _import(module: str) -> None:
    try:
        importlib.import_module(module)
    except ImportError as error:
        if "IVtk" in str(error):  # OCP hides why VTK did not load
            importlib.import_module("vtk")
        raise
