"""Moves what Java wrote to where the user wants it, and has QGIS load it under a telling name."""
from __future__ import annotations

import os
import shutil
from pathlib import Path
from typing import Any

from qgis.core import (QgsLayerTreeLayer, QgsLineSymbol, QgsMapLayer, QgsProcessingContext, QgsProcessingException, QgsProcessingFeedback,
                       QgsProcessingLayerPostProcessorInterface, QgsProcessingUtils, QgsSingleSymbolRenderer, QgsVectorLayer)
from qgis.PyQt.QtCore import QTimer

# Left beside a file that is replaced, these would lend it the old content.
SIDECARS = (".aux.xml", ".ovr", ".msk", "-wal", "-shm")


class Style(QgsProcessingLayerPostProcessorInterface):
    """Processing loads a raster without the style that lies beside it, and the layers in any order."""

    def __init__(self, main: bool) -> None:
        super().__init__()
        self.main = main

    def postProcessLayer(self, layer: QgsMapLayer, context: QgsProcessingContext, feedback: QgsProcessingFeedback) -> None:
        if isinstance(layer, QgsVectorLayer):
            layer.setRenderer(QgsSingleSymbolRenderer(QgsLineSymbol.createSimple({"color": "60,40,20,170", "width": "0.15"})))
        else:
            layer.loadNamedStyle(str(Path(layer.source()).with_suffix(".qml")))
        if not self.main and context.project():
            root, name, lines = context.project().layerTreeRoot(), layer.id(), isinstance(layer, QgsVectorLayer)
            QTimer.singleShot(0, lambda: _arrange(root.findLayer(name), lines))


def _arrange(node: QgsLayerTreeLayer | None, lines: bool) -> None:
    """Isolines go on top, and further rasters are switched off so that the main one shows."""
    if node is not None and lines:
        node.parent().insertChildNode(0, node.clone())
        node.parent().removeChildNode(node)
    elif node is not None:
        node.setItemVisibilityChecked(False)


# QGIS takes a post-processor over, and Python must not collect it first.
_styles: list[Style] = []


def deliver(files: list[dict[str, Any]], destinations: dict[str, str], context: QgsProcessingContext) -> dict[str, str]:
    """Each file names its output; one that has none, such as a further surface, goes beside the main result."""
    main = Path(destinations["OUTPUT"])
    loading = context.willLoadLayerOnCompletion(destinations["OUTPUT"])
    results = {}
    for file in files:
        source = Path(file["path"])
        target = destinations.get(file["output"]) or (str(main.with_name(source.name)) if file["beside"] else "")
        if not target:
            continue
        _move(source, Path(target))
        if file["output"]:
            results[file["output"]] = target
        if loading and target not in destinations.values():
            context.addLayerToLoadOnCompletion(target, QgsProcessingContext.LayerDetails("", context.project(), "", QgsProcessingUtils.LayerHint.UnknownType))
        if context.willLoadLayerOnCompletion(target):
            _describe(context.layerToLoadOnCompletionDetails(target), file)
    unmade = set(destinations.values()) - set(results.values())
    if unmade:
        context.setLayersToLoadOnCompletion({path: details for path, details in context.layersToLoadOnCompletion().items() if path not in unmade})
    return results


def _describe(details: QgsProcessingContext.LayerDetails, file: dict[str, Any]) -> None:
    details.name = file["title"]
    details.forceName = True
    if hasattr(details, "layerSortKey"):
        details.layerSortKey = {"ISOLINES": 2, "OUTPUT": 1}.get(file["output"], 0)
    if file["output"] == "ISOLINES" or file["path"].lower().endswith((".tif", ".tiff")):
        _styles.append(Style(file["output"] == "OUTPUT"))
        details.setPostProcessor(_styles[-1])


def _move(source: Path, target: Path) -> None:
    try:
        target.parent.mkdir(parents=True, exist_ok=True)
        # In two steps, so that an older file stays whole until the new one is.
        draft = target.with_name(f".{target.name}.part")
        try:
            shutil.move(str(source), draft)
            os.replace(draft, target)
        finally:
            draft.unlink(missing_ok=True)
        for ending in SIDECARS:
            Path(f"{target}{ending}").unlink(missing_ok=True)
        if source.suffix.lower().startswith(".tif") and source.with_suffix(".qml").exists():
            shutil.copyfile(source.with_suffix(".qml"), target.with_suffix(".qml"))
    except OSError as failure:
        raise QgsProcessingException(f"Cannot write {target}: {failure.strerror}. If it is open in QGIS, remove its layer first.") from failure
