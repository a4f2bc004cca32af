"""Asks a GeoServer for a terrain model with OWSLib, waits for it, and saves it.

    python3 client.py http://localhost:8080/geoserver survey:towns elevation dem.tif
"""
import sys
from urllib.parse import urlencode

from owslib.wps import ComplexDataInput, WebProcessingService, monitorExecution

server, layer, attribute, target = sys.argv[1:]
features = server + "/wfs?" + urlencode({"service": "WFS", "version": "1.0.0", "request": "GetFeature", "typeName": layer})
inputs = [("data", ComplexDataInput(features, mimeType="text/xml; subtype=wfs-collection/1.0")),
          ("valueAttr", attribute), ("maskHull", "true"), ("withVariance", "false")]
job = WebProcessingService(server + "/wps", skip_caps=True).execute(
    "kriging:Interpolate", inputs, output=[("result", True, "image/tiff"), ("warnings", False)])
monitorExecution(job, sleepSecs=1)
if not job.isSucceded():
    sys.exit("\n".join(error.text for error in job.errors))
job.getOutput(target, identifier="result")
print(*(line for output in job.processOutputs if output.identifier == "warnings" for line in output.data))
