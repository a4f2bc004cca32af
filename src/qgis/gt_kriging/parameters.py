"""Makes QGIS's parameter for each kind in algorithms.json."""
from __future__ import annotations

from typing import Any, Callable

from qgis.core import (QgsProcessing, QgsProcessingParameterBoolean, QgsProcessingParameterCrs, QgsProcessingParameterDefinition,
                       QgsProcessingParameterEnum, QgsProcessingParameterExtent, QgsProcessingParameterFeatureSource,
                       QgsProcessingParameterField, QgsProcessingParameterFileDestination, QgsProcessingParameterMultipleLayers,
                       QgsProcessingParameterPointCloudLayer, QgsProcessingParameterRasterDestination,
                       QgsProcessingParameterRasterLayer, QgsProcessingParameterString, QgsProcessingParameterVectorDestination)

Definition = dict[str, Any]

_TYPES = QgsProcessing.SourceType
_MAKERS: dict[str, Callable[..., QgsProcessingParameterDefinition]] = {
    "text": QgsProcessingParameterString,
    "choice": QgsProcessingParameterEnum,
    "flag": QgsProcessingParameterBoolean,
    "field": QgsProcessingParameterField,
    "fields": QgsProcessingParameterField,
    "crs": QgsProcessingParameterCrs,
    "extent": QgsProcessingParameterExtent,
    "features": QgsProcessingParameterFeatureSource,
    "lines": QgsProcessingParameterFeatureSource,
    "polygons": QgsProcessingParameterFeatureSource,
    "cloud": QgsProcessingParameterPointCloudLayer,
    "raster": QgsProcessingParameterRasterLayer,
    "rasters": QgsProcessingParameterMultipleLayers,
    "raster_output": QgsProcessingParameterRasterDestination,
    "vector_output": QgsProcessingParameterVectorDestination,
    "html_output": QgsProcessingParameterFileDestination,
}
_EXTRAS: dict[str, dict[str, Any]] = {
    "flag": {"defaultValue": False},
    "field": {"parentLayerParameterName": "INPUT"},
    "fields": {"parentLayerParameterName": "INPUT", "allowMultiple": True},
    "features": {"types": [_TYPES.TypeVector]},
    "lines": {"types": [_TYPES.TypeVectorLine, _TYPES.TypeVectorPolygon]},
    "polygons": {"types": [_TYPES.TypeVectorPolygon]},
    "rasters": {"layerType": _TYPES.TypeRaster},
    "html_output": {"fileFilter": "HTML files (*.html)"},
}


def make(definition: Definition) -> QgsProcessingParameterDefinition:
    kind = definition["kind"]
    extras = _EXTRAS.get(kind, {})
    if kind == "choice":
        extras = {"options": definition["choices"], "defaultValue": definition["default"], "usesStaticStrings": True}
    parameter = _MAKERS[kind](definition["name"], definition["label"], optional=definition["optional"], **extras)
    parameter.setHelp(definition["help"])
    if definition["advanced"]:
        parameter.setFlags(parameter.flags() | QgsProcessingParameterDefinition.Flag.FlagAdvanced)
    return parameter
