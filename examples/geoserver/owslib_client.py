#!/usr/bin/env python3
"""Asks GeoServer for a terrain model and its variance through OWSLib, and waits for them.

    owslib_client.py http://localhost:8080/geoserver/wps out
"""
import sys
from pathlib import Path

from owslib.wps import ComplexDataInput, WebProcessingService, monitorExecution

# GeoServer reads its own layers under this name, with no HTTP request.
TOWNS = "http://geoserver/wfs?service=WFS&version=1.0.0&request=GetFeature&typeName=survey:towns"


def main(url: str, folder: Path) -> None:
    inputs = [
        ("data", ComplexDataInput(TOWNS, mimeType="text/xml")),
        ("valueAttr", "elevation"),
        ("outputCRS", "EPSG:32633"),
        ("cellSize", "2km"),
    ]
    outputs = [("result", True, "image/tiff"), ("variance", True, "image/tiff"), ("model", False), ("warnings", False)]
    job = WebProcessingService(url, skip_caps=True).execute("kriging:Interpolate", inputs, output=outputs)
    monitorExecution(job, sleepSecs=1)
    if not job.isSucceded():
        sys.exit("\n".join(error.text for error in job.errors))
    folder.mkdir(parents=True, exist_ok=True)
    for output in job.processOutputs:
        if output.reference:
            (folder / f"{output.identifier}.tif").write_bytes(output.retrieveData())
        else:
            print(f"{output.identifier}: {''.join(output.data)}")


if __name__ == "__main__":
    main(sys.argv[1], Path(sys.argv[2]))
