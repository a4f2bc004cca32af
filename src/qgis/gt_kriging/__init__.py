"""Kriging in QGIS's Processing toolbox. The work, the settings and every message come from the Java program."""
from .plugin import Plugin


def classFactory(iface: object) -> Plugin:
    return Plugin()
