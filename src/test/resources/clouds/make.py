"""Writes the LAZ files beside it, whose points LasTableTest knows by their formulas. Needs laspy and lazrs.

They come from another program than the one that reads them, since laszip4j's writer shares its reader's faults.
"""
from pathlib import Path

import laspy
import numpy as np


def write(name, point_format, count, constant_colour=False):
    header = laspy.LasHeader(point_format=point_format, version="1.4")
    header.scales, header.offsets = [0.01, 0.01, 0.001], [500000, 5500000, 100]
    header.add_extra_dim(laspy.ExtraBytesParams("amplitude", "i2", scales=[0.5], offsets=[3]))
    cloud = laspy.LasData(header, laspy.ScaleAwarePointRecord.zeros(count, header=header))
    i = np.arange(count)
    cloud.X, cloud.Y, cloud.Z = i % 400 * 100, i // 400 * 100, i % 50 * 20
    cloud.classification, cloud.withheld = np.where(i % 4 == 3, 5, 2), i % 1000 == 1
    cloud.intensity, cloud.amplitude = 40000 + i % 7, 3 + (i % 5 - 2) * 100
    cloud.return_number, cloud.number_of_returns = 1 + i % 2, np.full(count, 2)
    if count > 1000:  # long runs pack into few bytes
        cloud.Z, cloud.intensity, cloud.amplitude = i // 2000, i // 100, 3 + i // 100
        cloud.classification = np.where(i // 500 % 4 == 3, 5, 2)
        cloud.return_number = np.full(count, 1)
    names = list(cloud.point_format.dimension_names)
    if "gps_time" in names:
        cloud.gps_time = 2**28 + i / 4
    if "red" in names:
        cloud.red = np.full(count, 300) if constant_colour else 300 + i % 3
    if "nir" in names:
        cloud.nir = 50000 + i % 6
    cloud.write(Path(__file__).with_name(name))


for number in range(11):
    write(f"format{number}.laz", number, 200)
write("grey8.laz", 8, 200, constant_colour=True)
write("chunks1.laz", 1, 160_000)
write("chunks6.laz", 6, 160_000)
