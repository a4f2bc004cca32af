#!/usr/bin/python3
"""Draws the pictures in this folder from gt-kriging's output. Needs Chromium, Pillow, Matplotlib, GDAL and QGIS."""
import os
import subprocess
import tempfile
from pathlib import Path

os.environ["QT_QPA_PLATFORM"] = "offscreen"
import numpy as np
from matplotlib import cbook
from osgeo import gdal, gdal_array
from PIL import Image, ImageChops, ImageDraw, ImageFont
from qgis.core import QgsApplication, QgsMapRendererSequentialJob, QgsMapSettings, QgsRasterLayer, QgsVectorLayer
from qgis.PyQt.QtCore import QSize
from qgis.PyQt.QtGui import QColor

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent


def interpolate(sample, options):
    subprocess.run([ROOT / "krige", "interpolate", ROOT / "sample-data" / sample, "--quiet", *options.split()], check=True)


def save(picture, name):
    picture.convert("RGB").quantize(256, Image.Quantize.MAXCOVERAGE, kmeans=4).save(HERE / name, optimize=True)


def from_report(page, title, name):
    """One figure of a report, without its caption."""
    alone = f"""<script>document.body.replaceChildren(document.querySelector('figure:has(> [aria-label="{title}"])'));
        d3.select("figcaption").remove(); d3.select("figure").style("margin", "12px");</script>"""
    Path("figure.html").write_text(Path(page).read_text(encoding="utf-8") + alone, encoding="utf-8")
    subprocess.run(["chromium", "--headless", "--no-sandbox", "--disable-gpu", "--disable-background-networking",
                    "--disable-component-update", "--hide-scrollbars", "--user-data-dir=browser", "--window-size=860,1000",
                    "--screenshot=figure.png", Path("figure.html").resolve().as_uri()], check=True, capture_output=True)
    picture = Image.open("figure.png").convert("RGB")
    save(picture.crop((0, 0, picture.width, ImageChops.invert(picture).getbbox()[3] + 8)), name)


def side_by_side(pictures):
    width, height = next(iter(pictures.values())).size
    sheet = Image.new("RGB", (len(pictures) * (width + 10) - 10, height + 24), "white")
    for i, (label, picture) in enumerate(pictures.items()):
        sheet.paste(picture, (i * (width + 10), 0))
        ImageDraw.Draw(sheet).text((i * (width + 10), height + 4), label, "black", ImageFont.truetype("DejaVuSans.ttf", 14))
    return sheet


def hillshade(neighbours):
    interpolate("jacksboro-spot-heights.shp", f"--neighbours {neighbours} --extent 752000,4050000,756200,4054200 --cell-size 10 -o part.tif")
    return Image.fromarray(gdal.DEMProcessing("", "part.tif", "hillshade", format="MEM", zFactor=5, computeEdges=True).ReadAsArray())


def shaded(sample, options, exaggeration):
    interpolate(sample, f"{options} -o shaded.tif")
    picture = Image.fromarray(gdal.DEMProcessing("", "shaded.tif", "hillshade", format="MEM", zFactor=exaggeration, computeEdges=True).ReadAsArray())
    return picture.point(lambda grey: grey or 255).resize((420, 420 * picture.height // picture.width), Image.Resampling.LANCZOS)


def lines():
    """Each sample without its lines, and with them."""
    data = ROOT / "sample-data"
    sheet = "--crs EPSG:32616 --extent 738000,4051000,742200,4054000 --cell-size 5"
    save(side_by_side({"--lines vertices": shaded("jacksboro-contours.gpkg", f"{sheet} --lines vertices", 1),
                       "as contours": shaded("jacksboro-contours.gpkg", sheet, 1)}), "contours.png")
    for name, grid, plain, label, option, exaggeration in (
            ("embankment", "--layer spot_heights --extent 500000,5500000,500300,5500200 --cell-size 0.5", "", "--breaklines", "edges", 3),
            ("horizon", "--layer wells --extent 500000,5500300,502000,5501700 --cell-size 4", "", "--faults", "faults", 10),
            ("lake", "--layer soundings --extent 499350,5499550,500650,5500450 --cell-size 2", f"--mask {data}/lake.gpkg|layername=shore",
             "--boundary-value 0 --boundary", "shore", -6)):
        save(side_by_side({"points alone": shaded(f"{name}.gpkg", f"{grid} {plain}", exaggeration),
                           label.split()[-1]: shaded(f"{name}.gpkg", f"{grid} {label} {data}/{name}.gpkg|layername={option}", exaggeration)}), f"{name}.png")


def comparison():
    """The ground that the Jacksboro sample was drawn from, and two surfaces through the sample."""
    dem = np.load(cbook.get_sample_data("jacksboro_fault_dem.npz", asfileobj=False))
    ground = gdal_array.OpenArray(dem["elevation"].astype(float))
    ground.SetGeoTransform([dem["xmin"], dem["dx"], 0, max(dem["ymin"], dem["ymax"]), 0, -dem["dx"]])
    west, south, east, north, cells = 734000, 4040000, 746000, 4052000, 400
    gdal.Warp("ground.tif", ground, srcSRS="EPSG:4326", dstSRS="EPSG:32616", outputBounds=[west, south, east, north],
              width=cells, height=cells, resampleAlg="cubic")
    gdal.Grid("tin.tif", str(ROOT / "sample-data/jacksboro-spot-heights.shp"), zfield="elevation", algorithm="linear",
              outputBounds=[west, north, east, south], width=cells, height=cells)
    interpolate("jacksboro-spot-heights.shp", f"--extent {west},{south},{east},{north} --size {cells}x{cells} -o ours.tif")
    truth = gdal.Open("ground.tif").ReadAsArray()
    pictures = {}
    for label, file in (("The ground", "ground.tif"), ("gt-kriging", "ours.tif"), ("A TIN of the same points", "tin.tif")):
        error = np.sqrt(np.mean((gdal.Open(file).ReadAsArray() - truth) ** 2))
        shade = gdal.DEMProcessing("", file, "hillshade", format="MEM", zFactor=1.5, computeEdges=True)
        pictures[f"{label}: RMSE {error:.1f} m" if error else label] = Image.fromarray(shade.ReadAsArray())
    return side_by_side(pictures)


def in_qgis(*layers):
    view = QgsMapSettings()
    view.setLayers(list(layers))
    view.setDestinationCrs(layers[-1].crs())
    view.setExtent(layers[-1].extent())
    view.setOutputSize(QSize(420, 350))
    job = QgsMapRendererSequentialJob(view)
    job.start()
    job.waitForFinished()
    job.renderedImage().save("qgis.png")
    return Image.open("qgis.png").convert("RGB")


def tutorial():
    interpolate("jacksboro-heights.csv", "--input-crs EPSG:32616 --cell-size 30m --mask hull --contours 50 --surfaces stddev -o dem.tif")
    isolines = QgsVectorLayer("dem_contours.gpkg")
    isolines.renderer().symbol().setColor(QColor(40, 30, 20, 150))
    isolines.renderer().symbol().setWidth(0.15)
    return side_by_side({"dem.tif and dem_contours.gpkg": in_qgis(isolines, QgsRasterLayer("dem.tif")),
                         "dem_stddev.tif": in_qgis(QgsRasterLayer("dem_stddev.tif"))})


with tempfile.TemporaryDirectory() as scratch:
    os.chdir(scratch)
    os.environ["QGIS_CUSTOM_CONFIG_PATH"] = scratch
    qgis = QgsApplication([], False)
    qgis.initQgis()
    interpolate("czech-elevations.gpkg", "--cell-size 0.01deg -o czech.tif --report czech.html")
    from_report("czech.html", "Prediction", "czech-prediction.png")
    from_report("czech.html", "Standard deviation", "czech-uncertainty.png")
    from_report("czech.html", "Bins and model", "czech-variogram.png")
    save(side_by_side({f"--neighbours {kind}": hillshade(kind) for kind in ("smooth", "32")}), "hillshades.png")
    save(comparison(), "comparison.png")
    lines()
    save(tutorial(), "qgis-tutorial.png")
    os.chdir(ROOT)
    qgis.exitQgis()
