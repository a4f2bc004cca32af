"""Writes hillside.laz, a made-up lidar tile. Needs laspy, lazrs and pyproj."""
from pathlib import Path

import laspy
import numpy as np
import pyproj

COUNT, SIDE = 20_000, 120
random = np.random.default_rng(1)
x, y = np.divmod(np.sort(random.choice((100 * SIDE) ** 2, COUNT, replace=False)), 100 * SIDE)
x, y = x / 100, y / 100

# A slope with a knoll and a winding gully.
gully = y - 45 - 12 * np.sin(x / 22)
z = 310 + 0.09 * y + 5 * np.exp(-((x - 88) ** 2 + (y - 92) ** 2) / 500) - 2.5 * np.exp(-(gully**2) / 30)
z += random.normal(0, 0.03, COUNT)
kind, intensity = np.full(COUNT, 2), 900 + 400 * np.exp(-(gully**2) / 12)

for east, north, height in random.uniform([5, 62, 9], [60, 115, 20], (22, 3)):
    reach = np.hypot(x - east, y - north) / 4.5
    crown = (reach < 1) & (kind == 2) & (random.random(COUNT) < 0.8)
    z[crown] += height * (1 - 0.5 * reach[crown] ** 2)
    kind[crown], intensity[crown] = 5, 350

roof = (abs(x - 80) < 8) & (abs(y - 14) < 5)
z[roof] = 317.5 - 0.5 * abs(y[roof] - 14)
kind[roof], intensity[roof] = 6, 1600

birds = random.choice(COUNT, 5, replace=False)
z[birds] += 80
kind[birds] = 18

header = laspy.LasHeader(point_format=6, version="1.4")
header.scales, header.offsets = [0.01] * 3, [600_000, 5_600_000, 0]
header.add_crs(pyproj.CRS("EPSG:25832+7837"))
tile = laspy.LasData(header)
tile.x, tile.y, tile.z = 600_000 + x, 5_600_000 + y, z
tile.classification, tile.intensity = kind, (intensity + random.normal(0, 30, COUNT)).astype(int)
tile.return_number = tile.number_of_returns = np.ones(COUNT, int)
tile.write(Path(__file__).with_name("hillside.laz"))
