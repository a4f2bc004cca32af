#!/usr/bin/python3
"""Writes the GeoPackages with lines. Needs GDAL, NumPy and matplotlib's sample data."""
from pathlib import Path

import numpy as np
from matplotlib import cbook
from osgeo import gdal, ogr, osr

gdal.UseExceptions()
ORIGIN = np.array([500_000, 5_500_000])
random = np.random.default_rng(1)


def package(name: str) -> ogr.DataSource:
    path = Path(__file__).with_name(name)
    path.unlink(missing_ok=True)
    return ogr.GetDriverByName("GPKG").CreateDataSource(str(path))


def layer(file: ogr.DataSource, name: str, shapes: list[ogr.Geometry], field: str = "", values: object = None, epsg: int = 32633) -> None:
    crs = osr.SpatialReference()
    crs.ImportFromEPSG(epsg)
    table = file.CreateLayer(name, crs, shapes[0].GetGeometryType(), ["SPATIAL_INDEX=NO"])
    if field:
        table.CreateField(ogr.FieldDefn(field, ogr.OFTReal))
    for i, shape in enumerate(shapes):
        feature = ogr.Feature(table.GetLayerDefn())
        feature.SetGeometry(shape)
        if field:
            feature.SetField(field, round(float(np.asarray(values)[i]), 2))
        table.CreateFeature(feature)


def text(vertices: np.ndarray) -> str:
    return ",".join(" ".join(f"{number:.2f}" for number in (*(vertex[:2] + ORIGIN), *vertex[2:])) for vertex in np.atleast_2d(vertices))


def points(places: np.ndarray) -> list[ogr.Geometry]:
    return [ogr.CreateGeometryFromWkt(f"POINT ({text(place)})") for place in places]


def line(vertices: object) -> ogr.Geometry:
    return ogr.CreateGeometryFromWkt(f"LINESTRING ({text(np.asarray(vertices, float))})")


def contours() -> None:
    dem = cbook.get_sample_data("jacksboro_fault_dem.npz", np_load=True)
    heights, step = dem["elevation"][120:220, 60:190] + 0.01, float(dem["dx"])
    grid = gdal.GetDriverByName("MEM").Create("", heights.shape[1], heights.shape[0], 1, gdal.GDT_Float64)
    grid.SetGeoTransform([dem["xmin"] + 60 * step, step, 0, max(dem["ymin"], dem["ymax"]) - 120 * step, 0, -step])
    grid.GetRasterBand(1).WriteArray(heights)
    source = ogr.GetDriverByName("Memory").CreateDataSource("")
    traced = source.CreateLayer("lines")
    traced.CreateField(ogr.FieldDefn("z", ogr.OFTReal))
    gdal.ContourGenerate(grid.GetRasterBand(1), 100, 0, [], 0, 0, traced, -1, 0)
    found = [(one.GetGeometryRef().Simplify(step / 30), one["z"]) for one in traced if one.GetGeometryRef().Length() > step]
    layer(package("jacksboro-contours.gpkg"), "contours", [shape for shape, _ in found], "elevation", [z for _, z in found], 4326)


def lake() -> None:
    """An island, and a spit that parts a deep basin from a shallow bay."""
    angle = np.linspace(0, 2 * np.pi, 181)
    ring = np.c_[np.cos(angle), np.sin(angle)]
    outline = ring * (1 + 0.08 * np.sin(3 * angle) + 0.04 * np.cos(7 * angle))[:, None] * [600, 400]
    water = ogr.CreateGeometryFromWkt(f"POLYGON (({text(outline)}),({text(ring[::4] * [70, 45] + [-300, 120])}))")
    water = water.Difference(line([[150, -500], [170, -200], [120, 0], [160, 170]]).Buffer(8, 3))
    along, across = np.meshgrid(np.arange(-620, 620, 20.0), np.arange(-390, 420, 60.0))
    places = np.c_[along.ravel(), across.ravel() + 8 * np.sin(along.ravel() / 90 + across.ravel())]
    ashore = np.array([water.Boundary().Distance(point) * water.Contains(point) for point in points(places)])
    places, ashore = places[ashore > 35], ashore[ashore > 35]
    east = places[:, 0] - np.interp(places[:, 1], [-500, -200, 0, 170], [150, 170, 120, 160])
    bay = (1 + np.tanh(east / np.maximum(1e-3, places[:, 1] - 170))) / 2
    depths = (18 - 14 * bay) * (1 - np.exp(-ashore / 70)) + random.normal(0, 0.05, len(places))
    file = package("lake.gpkg")
    layer(file, "soundings", points(places), "depth", depths)
    layer(file, "shore", [water])


def embankment() -> None:
    """A bending road 3 m above a rolling plain."""
    def plain(places: np.ndarray) -> np.ndarray:
        return 100 + 0.01 * places[:, 0] + np.sin(places[:, 0] / 40) * np.cos(places[:, 1] / 50)

    def beside(offset: float) -> np.ndarray:
        turned = np.linspace(-0.62, 0.62, 17)
        return (260 + offset) * np.c_[np.sin(turned), np.cos(turned)] + [150, -130]

    places = random.uniform([0, 0], [300, 200], (170, 2))
    places = places[abs(np.hypot(*(places - [150, -130]).T) - 260) > 11]
    edges = [np.c_[beside(offset), plain(beside(offset)) if abs(offset) > 5 else np.linspace(103, 106, 17)] for offset in (-10, -4, 4, 10)]
    file = package("embankment.gpkg")
    layer(file, "spot_heights", points(places), "height", plain(places) + random.normal(0, 0.02, len(places)))
    layer(file, "edges", [line(edge) for edge in edges])


def horizon() -> None:
    """A dome that one fault cuts through, and another that crosses it and dies out."""
    places = random.uniform(0, 2000, (350, 2))
    x, y = places.T
    through = np.array([[500, -100], [800, 700], [1200, 1200], [1350, 2100]])
    beside = (x - 1000) + 1j * (y - 800)
    tops = 60 * np.exp(-((x - 900) ** 2 + (y - 1100) ** 2) / 8e5) - 800 - 25 * (x > np.interp(y, *through.T[::-1]))
    tops += 0.02 * (beside - np.sqrt(beside - 600) * np.sqrt(beside + 600)).imag
    file = package("horizon.gpkg")
    layer(file, "wells", points(places), "top", tops)
    layer(file, "faults", [line(through), line([[400, 800], [1600, 800]])])


for make in contours, lake, embankment, horizon:
    make()
