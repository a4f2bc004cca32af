"""Uses the QGIS plugin inside QGIS's Python: plugin_checks.py PLUGINS_FOLDER SAMPLE_FOLDER, in an empty folder."""
import os
import sys
import time
from pathlib import Path

os.environ["QT_QPA_PLATFORM"] = "offscreen"
import qgis.utils  # noqa: E402
from osgeo import gdal  # noqa: E402
from qgis.core import (QgsApplication, QgsFeature, QgsGeometry, QgsProcessingContext, QgsProcessingException,  # noqa: E402
                       QgsProcessingFeedback, QgsProcessingUtils, QgsProject, QgsVectorLayer)

application = QgsApplication([], False, os.path.abspath("profile"))
application.initQgis()
sys.path += [sys.argv[1], os.path.join(QgsApplication.pkgDataPath(), "python", "plugins")]
import processing  # noqa: E402
from processing.core.Processing import Processing  # noqa: E402

Processing.initialize()
qgis.utils.plugin_paths = [sys.argv[1]]
qgis.utils.updateAvailablePlugins()
assert qgis.utils.loadPlugin("gt_kriging") and qgis.utils.startProcessingPlugin("gt_kriging")
SAMPLES = Path(sys.argv[2])
NAME = 'výška "a" & $(b)'


def layer(kind, shapes):
    made = QgsVectorLayer(f"{kind}?crs=EPSG:32633&field=fid:integer&field=h:double", "měření *[1]", "memory")
    made.dataProvider().renameAttributes({1: NAME})
    made.updateFields()
    for wkt, value in shapes:
        feature = QgsFeature(made.fields())
        feature.setGeometry(QgsGeometry.fromWkt(wkt))
        feature.setAttributes([7, value])
        made.dataProvider().addFeature(feature)
    return made


# With gamma = h, kriging between two points on a line is linear.
PAIR = layer("Point", [("POINT (500000 5500000)", 10.0), ("POINT (500010 5500000)", 20.0)])
BASE = {"INPUT": PAIR, "VALUE": NAME, "MODEL": "linear(1)"}


def cells(path):
    return gdal.Open(path).ReadAsArray().ravel().tolist()


def refusal(name, values):
    try:
        processing.run(name, values)
    except QgsProcessingException as refused:
        return str(refused)
    raise AssertionError("no refusal")


def a_grid_loads_named_and_styled():
    context = QgsProcessingContext()
    context.setProject(QgsProject.instance())
    values = {**BASE, "CELL_SIZE": 2, "EXTENT": "500001,500009,5499999,5500001 [EPSG:32633]", "SURFACES": "variance,stddev",
              "OUTPUT": os.path.abspath("it's a dém.tif"), "VARIANCE": os.path.abspath("sure.tif")}
    done = processing.runAndLoadResults("kriging:interpolate", values, context=context)
    assert cells(done["OUTPUT"]) == [12, 14, 16, 18]
    assert abs(cells(done["VARIANCE"])[0] - 2 * 2 * 8 / 10) < 1e-5
    loaded = {one.name(): one.renderer().type() for one in QgsProject.instance().mapLayers().values()}
    assert loaded == {f"{NAME}: {what}": "singlebandpseudocolor" for what in ("prediction", "variance", "stddev")}, loaded


def the_other_commands_give_their_outputs():
    target = layer("Point", [("POINT (500003 5500000)", 0.0)])
    predicted = processing.run("kriging:predict", {**BASE, "AT": target, "OUTPUT": "TEMPORARY_OUTPUT"})["OUTPUT"]
    predicted = predicted if isinstance(predicted, QgsVectorLayer) else QgsVectorLayer(predicted)
    assert abs(next(predicted.getFeatures())["prediction"] - 13) < 1e-9
    wells = {"INPUT": str(SAMPLES / "jacksboro-spot-heights.shp"), "MODEL": "spherical(20000, 6000)"}
    for name, more in {"variogram": {"REPORT": os.path.abspath("r.html")}, "validate": {}, "suggest": {"SIZE": "9x9"}, "simulate": {"SIZE": "9x9"}}.items():
        path = os.path.abspath(name + (".tif" if name == "simulate" else ".gpkg"))
        done = processing.run("kriging:" + name, {**wells, **more, "OUTPUT": path})
        assert gdal.OpenEx(path) and "spherical" in done["MODEL_TEXT"], name
    assert Path("r.html").stat().st_size > 1000


def lines_and_clouds_are_inputs():
    fault = layer("LineString", [("LINESTRING (500005 5400000, 500005 5600000)", 0.0)])
    done = processing.run("kriging:interpolate", {**BASE, "MODEL": "spherical(1, 50)", "FAULTS": fault, "SIZE": "2x1", "OUTPUT": "TEMPORARY_OUTPUT",
                                                  "EXTENT": "500000,500010,5499999,5500001 [EPSG:32633]"})
    assert [round(value, 1) for value in cells(done["OUTPUT"])] == [10, 20], cells(done["OUTPUT"])
    done = processing.run("kriging:interpolate", {"POINT_CLOUD": str(SAMPLES / "hillside.laz"), "MODEL": "linear(1)", "NEIGHBOURS": 4, "SIZE": "9x9",
                                                  "CONTOURS": 2, "OUTPUT": os.path.abspath("dtm.tif"), "ISOLINES": os.path.abspath("lines.gpkg")})
    assert 305 < min(cells(done["OUTPUT"])) < max(cells(done["OUTPUT"])) < 328 and QgsVectorLayer(done["ISOLINES"]).featureCount() > 3


def cancelling_leaves_nothing():
    feedback = QgsProcessingFeedback()
    feedback.progressChanged.connect(lambda percent: percent > 0 and feedback.cancel())
    values = {"INPUT": str(SAMPLES / "jacksboro-spot-heights.shp"), "SIZE": "9000x9000", "OUTPUT": os.path.abspath("never/dem.tif")}
    assert not processing.run("kriging:interpolate", values, feedback=feedback)
    time.sleep(0.2)
    assert not list(Path().glob("never/*")) and not list(Path(QgsProcessingUtils.tempFolder()).glob("kriging*"))


def refusals_say_what_to_do():
    assert "'Cell size'" in refusal("kriging:interpolate", {**BASE, "CELL_SIZE": "-1", "OUTPUT": "TEMPORARY_OUTPUT"})
    assert "would replace" in refusal("kriging:validate", {"INPUT": os.path.abspath("validate.gpkg"), "OUTPUT": os.path.abspath("validate.gpkg")})
    os.environ.update(PATH="", JAVA_HOME="")
    assert "Java 17" in refusal("kriging:interpolate", {**BASE, "OUTPUT": "TEMPORARY_OUTPUT"})


for check in (a_grid_loads_named_and_styled, the_other_commands_give_their_outputs, lines_and_clouds_are_inputs, cancelling_leaves_nothing,
              refusals_say_what_to_do):
    check()
    print(check.__name__, flush=True)
# QGIS may crash as Python tears it down.
os._exit(0)
