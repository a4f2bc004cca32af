"""One command as a Processing algorithm."""
from __future__ import annotations

import os
import tempfile
from pathlib import Path
from typing import Any

from qgis.core import (QgsProcessingAlgorithm, QgsProcessingContext, QgsProcessingException, QgsProcessingFeedback,
                       QgsProcessingOutputString, QgsProcessingUtils)

from . import java, outputs, parameters
from .inputs import Inputs


class Algorithm(QgsProcessingAlgorithm):
    def __init__(self, definition: parameters.Definition) -> None:
        super().__init__()
        self.definition = definition

    def createInstance(self) -> Algorithm:
        return Algorithm(self.definition)

    def name(self) -> str:
        return str(self.definition["name"])

    def displayName(self) -> str:
        return str(self.definition["label"])

    def shortHelpString(self) -> str:
        return str(self.definition["help"])

    def tags(self) -> list[str]:
        return ["kriging", "interpolation", "terrain", "dem", "dtm", "surface", "geostatistics"]

    def initAlgorithm(self, configuration: dict[str, Any] | None = None) -> None:
        for definition in self.definition["parameters"]:
            self.addParameter(parameters.make(definition))
        self.addOutput(QgsProcessingOutputString("MODEL_TEXT", "Variogram model"))

    def checkParameterValues(self, values: dict[str, Any], context: QgsProcessingContext) -> tuple[bool, str]:
        """A point cloud's file is fine even where QGIS cannot open it."""
        cloud = values.get("POINT_CLOUD")
        others = {**values, "POINT_CLOUD": None} if isinstance(cloud, str) and os.path.isfile(cloud) else values
        fine, why = super().checkParameterValues(others, context)
        return fine, why

    def processAlgorithm(self, values: dict[str, Any], context: QgsProcessingContext, feedback: QgsProcessingFeedback) -> dict[str, Any]:
        program = java.find()
        definitions = self.definition["parameters"]
        destinations = {}
        for one in definitions:
            if one["kind"].endswith("_output") and values.get(one["name"]) not in (None, ""):
                resolve = self.parameterAsFileOutput if one["kind"] == "html_output" else self.parameterAsOutputLayer
                destinations[one["name"]] = resolve(values, one["name"], context)
        if len(set(map(os.path.abspath, destinations.values()))) < len(destinations):
            raise QgsProcessingException("Two outputs have the same file. Give each its own.")
        for one in definitions:
            layer = self.parameterAsVectorLayer(values, one["name"], context) if one["kind"] in ("features", "lines", "polygons") else None
            if layer and any(_same_file(layer.source().split("|")[0], path) for path in destinations.values()):
                raise QgsProcessingException(f"An output would replace the file of {layer.name()}. Choose another name.")
        # All is written here first, so a run that fails or is cancelled leaves nothing.
        with tempfile.TemporaryDirectory(prefix="kriging", dir=QgsProcessingUtils.tempFolder()) as scratch:
            words = Inputs(self, values, context, feedback, Path(scratch)).words(definitions)
            words += [f"{name}={path}" for name, path in destinations.items()]
            closing = None if feedback.isCanceled() else java.call(program, [self.name(), scratch, *words], Path(scratch), feedback)
            if closing is None:
                return {}
            for line in closing["summary"].splitlines():
                feedback.pushConsoleInfo(line)
            return {**outputs.deliver(closing["files"], destinations, context), "MODEL_TEXT": closing["model"]}


def _same_file(one: str, other: str) -> bool:
    return os.path.isfile(one) and os.path.isfile(other) and os.path.samefile(one, other)
