"""Turns the values of a dialog into text for Java. Layers become files in a scratch folder."""
from __future__ import annotations

import os
import re
from pathlib import Path
from typing import Any

from osgeo import gdal
from qgis.core import (QgsCoordinateReferenceSystem, QgsFeatureRequest, QgsGeometry, QgsProcessingAlgorithm, QgsProcessingContext,
                       QgsProcessingException, QgsProcessingFeatureSource, QgsProcessingFeedback, QgsRasterLayer,
                       QgsVectorFileWriter, QgsWkbTypes)

from .parameters import Definition


class Inputs:
    def __init__(self, algorithm: QgsProcessingAlgorithm, values: dict[str, Any], context: QgsProcessingContext,
                 feedback: QgsProcessingFeedback, folder: Path) -> None:
        self.algorithm, self.values, self.context, self.feedback, self.folder = algorithm, values, context, feedback, folder
        self.crs = QgsCoordinateReferenceSystem()
        self.implied: list[str] = []

    def words(self, definitions: list[Definition]) -> list[str]:
        """NAME=TEXT for all that was given. The extent comes last, since it has to be in the CRS that the others settle."""
        words = []
        for definition in sorted(definitions, key=lambda one: bool(one["kind"] == "extent")):
            name = definition["name"]
            if self.values.get(name) not in (None, "", []) and not definition["kind"].endswith("_output"):
                texts = getattr(self, "_" + definition["kind"])(name)
                words += [f"{name}={text}" for text in texts if text]
        return words + self.implied

    def _get(self, how: str, name: str, *more: object) -> Any:
        return getattr(self.algorithm, "parameterAs" + how)(self.values, name, self.context, *more)

    def _text(self, name: str) -> list[str]:
        return [self._get("String", name)]

    _choice = _field = _text

    def _flag(self, name: str) -> list[str]:
        return ["true"] if self._get("Bool", name) else []

    def _fields(self, name: str) -> list[str]:
        return list(self._get("Strings" if hasattr(self.algorithm, "parameterAsStrings") else "Fields", name))

    def _crs(self, name: str) -> list[str]:
        crs = self._get("Crs", name)
        self.crs = crs if crs.isValid() else self.crs
        return [crs_text(crs)]

    def _extent(self, name: str) -> list[str]:
        box = self._get("Extent", name, self.crs)
        return [] if box.isNull() else [f"{box.xMinimum()!r},{box.yMinimum()!r},{box.xMaximum()!r},{box.yMaximum()!r}"]

    def _features(self, name: str) -> list[str]:
        """Whatever the layer is, and whatever of it is filtered or selected, Java gets a GeoPackage."""
        source = self._get("Source", name)
        if source is None:
            raise QgsProcessingException(self.algorithm.invalidSourceError(self.values, name))
        if name == "INPUT":
            self.crs = source.sourceCrs()
        path = self._scratch(name, source.sourceName() + ".gpkg")
        options = QgsVectorFileWriter.SaveVectorOptions()
        options.driverName = "GPKG"
        # A field called fid need not be unique.
        options.layerOptions = ["FID=kriging_row_id", "SPATIAL_INDEX=NO"]
        writer = QgsVectorFileWriter.create(str(path), source.fields(), QgsWkbTypes.linearType(source.wkbType()), source.sourceCrs(),
                                            self.context.transformContext(), options)
        for feature in source.getFeatures(QgsFeatureRequest(), QgsProcessingFeatureSource.Flag.FlagSkipGeometryValidityChecks):
            if self.feedback.isCanceled():
                break
            if QgsWkbTypes.isCurvedType(feature.geometry().wkbType()):
                feature.setGeometry(QgsGeometry(feature.geometry().constGet().segmentize()))
            if not writer.addFeature(feature):
                raise QgsProcessingException(f"Cannot copy {source.sourceName()}: {writer.errorMessage()}")
        del writer
        return [str(path)]

    _lines = _polygons = _features

    def _cloud(self, name: str) -> list[str]:
        """A QGIS without PDAL cannot open a LAS file as a layer, but can still name it."""
        layer = self._get("PointCloudLayer", name)
        if layer is None:
            return [os.path.abspath(str(self.values[name]))]
        self.crs = layer.crs()
        assigned = layer.crs() != layer.dataProvider().crs() and not self.values.get("INPUT_CRS")
        self.implied += [f"INPUT_CRS={crs_text(layer.crs())}"] if assigned and layer.crs().isValid() else []
        return [layer.source()]

    def _raster(self, name: str) -> list[str]:
        return [self._tiff(name, self._get("RasterLayer", name))]

    def _rasters(self, name: str) -> list[str]:
        return [self._tiff(f"{name}{i}", layer) for i, layer in enumerate(self._get("LayerList", name))]

    def _tiff(self, name: str, layer: QgsRasterLayer | None) -> str:
        if layer is None or layer.providerType() != "gdal":
            raise QgsProcessingException("A raster has to be a file, or something else that GDAL reads. Export the layer as a GeoTIFF.")
        if re.search(r"(?i)\.tiff?$", layer.source()) and os.path.isfile(layer.source()) and layer.crs() == layer.dataProvider().crs():
            return str(layer.source())
        path = str(self._scratch(name, layer.name() + ".tif"))
        gdal.Translate(path, layer.source(), bandList=[1], outputSRS=layer.crs().toWkt() or None)
        return path

    def _scratch(self, parameter: str, name: str) -> Path:
        """Messages call a layer by its file, which therefore has about its name."""
        (self.folder / parameter).mkdir()
        return self.folder / parameter / re.sub(r"[^\w .-]", "_", name)[-80:].lstrip(". ")


def crs_text(crs: QgsCoordinateReferenceSystem) -> str:
    return str(crs.authid() if crs.authid().startswith("EPSG:") else crs.toWkt())
