"""What the benchmarks share: made-up terrain, and timing a whole process."""
import contextlib
import os
import subprocess
import tempfile
import time
from collections import namedtuple
from pathlib import Path

import numpy as np

KRIGE = os.environ.get("KRIGE", str(Path(__file__).resolve().parent.parent / "krige"))
SIDE, WEST, SOUTH = 20000, 500000, 5500000
EXTENT = f"{WEST},{SOUTH},{WEST + SIDE},{SOUTH + SIDE}"
MODEL = "nugget(1) + spherical(20000, 8000)"

Timing = namedtuple("Timing", "wall processor megabytes output")


def scatter(count):
    """Places spread at random over the square, as x and y from its corner."""
    return np.random.default_rng(count).uniform(0, SIDE, (2, count))


def terrain(x: np.ndarray, y: np.ndarray, varied: bool = False) -> np.ndarray:
    """A fractal: sixty waves, each shorter and lower than the last. If varied, the short ones are five times as high in some parts as in others."""
    waves, z = np.random.default_rng(1), np.full(np.shape(x), 500.0)
    roughness = 1.5 + np.sin(x / 900) * np.sin(y / 700) if varied else 1
    for i in range(60):
        angle, phase = waves.uniform(0, 2 * np.pi, 2)
        wave = np.sin(2 * np.pi / (SIDE * .9 ** i) * (x * np.cos(angle) + y * np.sin(angle)) + phase)
        z += 60 * .9 ** i * (roughness if i >= 25 else 1) * wave
    return z


def write_csv(x: np.ndarray, y: np.ndarray, noise: float = 0, varied: bool = False) -> None:
    z = terrain(x, y, varied) + np.random.default_rng(3).normal(0, noise, len(x))
    np.savetxt("points.csv", np.c_[x + WEST, y + SOUTH, z], fmt="%.4f", delimiter=",", header="x,y,z", comments="")


def write_points(x, y, crs="EPSG:32633"):
    """points.csv in UTM, and points.gpkg in any CRS."""
    write_csv(x, y)
    Path("points.gpkg").unlink(missing_ok=True)
    subprocess.run(f"ogr2ogr points.gpkg points.csv -s_srs EPSG:32633 -t_srs {crs} -nlt POINT -lco SPATIAL_INDEX=NO"
                   " -oo X_POSSIBLE_NAMES=x -oo Y_POSSIBLE_NAMES=y -oo KEEP_GEOM_COLUMNS=NO -oo AUTODETECT_TYPE=YES".split(),
                   check=True)


def timed(command, env=None):
    started = time.perf_counter()
    with subprocess.Popen(list(map(str, command)), stdout=subprocess.PIPE, text=True, errors="replace",
                          env={**os.environ, **(env or {})}) as process:
        output = process.stdout.read()
        _, status, usage = os.wait4(process.pid, 0)
    if status:
        raise SystemExit(f"{command[0]} failed")
    return Timing(time.perf_counter() - started, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024, output)


def krige(*words, runs=2, env=None):
    """The quickest of some runs."""
    return min(timed([KRIGE, *words, "--quiet", "--json"], env) for _ in range(runs))


def interpolate(cells, *words, points="points.gpkg", extent=("--extent", EXTENT), **options):
    return krige("interpolate", points, *extent, "--size", f"{cells}x{cells}", "-o", "dem.tif", *words, **options)


@contextlib.contextmanager
def scratch_folder():
    """Builds the product if need be, and works in a folder that is removed afterwards."""
    subprocess.run([KRIGE, "--version"], stdout=subprocess.DEVNULL, check=True)
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        yield
