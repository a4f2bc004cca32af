#!/usr/bin/env python3
"""Kriges made-up ground points on one machine, on a Spark cluster, and on that cluster with an executor killed.

The cluster is a standalone master and two workers on loopback, made from Spark's Maven artifacts. Each worker runs one
executor with one core and 1 GB. Needs Linux, a JDK, Maven, and GDAL's Python bindings. Exits with 1 if maps differ.
"""
import argparse
import contextlib
import json
import os
import resource
import shutil
import signal
import socket
import subprocess
import sys
import time
import xml.etree.ElementTree as xml
from pathlib import Path

import numpy
from osgeo import gdal

ROOT = Path(__file__).resolve().parent.parent
LOOPBACK = "127.0.0.1"
VECTORS = "--add-modules=jdk.incubator.vector"
# What Spark's own launch scripts open on Java 17.
OPENS = [f"--add-opens=java.base/{name}=ALL-UNNAMED" for name in (
    "java.lang", "java.lang.invoke", "java.io", "java.net", "java.nio", "java.util", "java.util.concurrent", "sun.nio.ch")]
POM = """<project><modelVersion>4.0.0</modelVersion><groupId>bench</groupId><artifactId>spark</artifactId>
<version>1</version><dependencies><dependency><groupId>org.apache.spark</groupId>
<artifactId>spark-sql_2.12</artifactId><version>{}</version></dependency></dependencies></project>"""


def install_spark(home):
    """A folder that Spark takes for its home."""
    if not (home / "RELEASE").exists():
        home.mkdir(parents=True, exist_ok=True)
        (home / "pom.xml").write_text(POM.format(xml.parse(ROOT / "pom.xml").findtext(".//{*}spark.version")))
        subprocess.run(["mvn", "-B", "-q", "dependency:copy-dependencies", "-DoutputDirectory=jars"], cwd=home, check=True)
        (home / "RELEASE").touch()


def free_port():
    with socket.socket() as probe:
        probe.bind((LOOPBACK, 0))
        return probe.getsockname()[1]


def start(work, name, heap, main, *arguments, output=None):
    home = work / "spark"
    environment = dict(os.environ, SPARK_HOME=str(home), SPARK_SCALA_VERSION="2.12", SPARK_LOCAL_IP=LOOPBACK,
                       SPARK_LOCAL_DIRS=str(work / "scratch"))
    command = ["java", f"-Xmx{heap}", VECTORS, *OPENS, "-Dspark.master.rest.enabled=false", "-cp", f"{home}/jars/*",
               f"org.apache.spark.deploy.{main}", *map(str, arguments)]
    with open(work / f"{name}.log", "w") as log:
        return subprocess.Popen(command, cwd=work, env=environment, stdout=output or log, stderr=log)


def await_line(log, text, process):
    while text not in log.read_text():
        if process.poll() is not None:
            sys.exit(f"Spark did not start: see {log}")
        time.sleep(0.2)


@contextlib.contextmanager
def cluster(work):
    """Gives the master's address and the workers' processes."""
    port = free_port()
    address = f"spark://{LOOPBACK}:{port}"
    daemons = [start(work, "master", "256m", "master.Master", "--host", LOOPBACK, "--port", port, "--webui-port", 0)]
    try:
        await_line(work / "master.log", "ALIVE", daemons[0])
        for name in ("worker1", "worker2"):
            daemons.append(start(work, name, "256m", "worker.Worker", "--host", LOOPBACK, "--webui-port", free_port(),
                                 "--cores", 1, "--memory", "1g", "--work-dir", work / name, address))
            await_line(work / f"{name}.log", "Successfully registered", daemons[-1])
        yield address, daemons[1:]
    finally:
        for daemon in reversed(daemons):
            daemon.terminate()
            daemon.wait()
        shutil.rmtree(work / "scratch", ignore_errors=True)


def processor_seconds():
    """Of all the processes that have ended, with their own children."""
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def on_one_machine(work, points, options):
    processor, began = processor_seconds(), time.monotonic()
    printed = subprocess.run([ROOT / "krige", "interpolate", points, "-o", work / "one.tif", "--threads", "2", *options],
                             stdout=subprocess.PIPE, check=True).stdout
    return dict(json.loads(printed), wall=time.monotonic() - began, processor=processor_seconds() - processor)


def kill_an_executor(job, worker, tiles):
    """Strikes when the first tile has appeared."""
    while not any(tiles.glob("prediction*.tif")) and job.poll() is None:
        time.sleep(0.05)
    children = subprocess.run(["ps", "-o", "pid=", "--ppid", str(worker.pid)], stdout=subprocess.PIPE).stdout.split()
    if job.poll() is not None or len(children) != 1:
        sys.exit("The job ended before an executor could be killed. Give more --points.")
    os.kill(int(children[0]), signal.SIGKILL)


def on_spark(work, name, points, options, part_points, kill=False):
    shutil.rmtree(work / f"{name}_tiles", ignore_errors=True)
    settings = {"spark.executor.extraJavaOptions": f"{VECTORS} -XX:+UseParallelGC -XX:ActiveProcessorCount=1",
                "spark.driver.host": LOOPBACK, "spark.ui.enabled": "false", "spark.gtkriging.partPoints": part_points}
    processor = processor_seconds()
    with cluster(work) as (master, workers):
        began = time.monotonic()
        job = start(work, name, "1g", "SparkSubmit", "--master", master, "--executor-memory", "1g",
                    *(word for key, value in settings.items() for word in ("--conf", f"{key}={value}")),
                    "--class", "org.gtkriging.spark.Interpolate", next(ROOT.glob("target/gt-kriging-*-cli.jar")),
                    points, "-o", work / f"{name}.vrt", *options, output=subprocess.PIPE)
        try:
            if kill:
                kill_an_executor(job, workers[0], work / f"{name}_tiles")
            printed = job.communicate()[0]
        finally:
            job.kill()
        wall = time.monotonic() - began
    if job.returncode != 0:
        sys.exit(f"The job failed: see {work / name}.log")
    lost = (work / f"{name}.log").read_text().count("Lost executor")
    if lost != int(kill):
        sys.exit(f"The job lost {lost} executors: see {work / name}.log")
    return dict(json.loads(printed), wall=wall, processor=processor_seconds() - processor)


def difference(first, second):
    """The largest difference in any cell of both surfaces, in units in the last place of a float32."""
    worst = 0
    for surface in ("", "_variance"):
        a, b = (gdal.Open(str(path.with_name(path.stem + surface + path.suffix))).ReadAsArray() for path in (first, second))
        worst = max(worst, float((abs(a - b) / numpy.spacing(abs(a))).max()))
    return worst


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--points", type=int, default=50_000_000)
    parser.add_argument("--cell-size", default="2", help="in metres; there is a point to the square metre")
    parser.add_argument("--neighbours", default="32", help="a number, or smooth")
    parser.add_argument("--part-points", default="1000000")
    parser.add_argument("--work", type=Path, default=ROOT / "target/spark-bench", help="needs 150 bytes a point")
    asked = parser.parse_args()
    gdal.UseExceptions()
    work = asked.work.resolve()
    install_spark(work / "spark")
    subprocess.run([ROOT / "krige", "--version"], check=True)
    points = work / f"points-{asked.points}.csv"
    if not points.exists():
        subprocess.run(["java", ROOT / "bench/SparkPoints.java", work / "draft.csv", str(asked.points)], check=True)
        (work / "draft.csv").rename(points)
    options = ["--input-crs", "EPSG:32633", "--cell-size", asked.cell_size, "--neighbours", asked.neighbours, "--json", "-q"]

    def show(name, run):
        cells = run["grid"]["columns"] * run["grid"]["rows"]
        print(f"{name:<24}{run['wall']:7.0f} s wall{run['processor']:7.0f} s processor"
              f"{1e6 * run['wall'] / cells:7.1f} and {1e6 * run['processor'] / cells:.1f} microseconds a cell", flush=True)
        return run

    spark = show("Spark", on_spark(work, "spark", points, options, asked.part_points))
    print(f"{spark['points']:,} points, {spark['grid']['columns']} x {spark['grid']['rows']} cells, {spark['parts']} parts,"
          f" {spark['tiles']} tiles; {spark['model']}")
    print(f"Copied into halos: {spark['pointsInParts'] / spark['points'] - 1:.1%} of the points", flush=True)
    one = show("One machine, that model", on_one_machine(work, points, [*options, "--model", spark["model"]]))
    print(f"Spark over one machine: {spark['wall'] / one['wall']:.2f} wall, {spark['processor'] / one['processor']:.2f} processor")
    apart = difference(work / "one.tif", work / "spark.vrt") if asked.neighbours.isdigit() else 0
    if asked.neighbours.isdigit():
        print(f"Largest difference from one machine: {apart:g} units in the last place", flush=True)
    show("Spark, executor killed", on_spark(work, "killed", points, options, asked.part_points, kill=True))
    changed = difference(work / "spark.vrt", work / "killed.vrt")
    print(f"Largest difference after the kill: {changed:g} units in the last place")
    return int(apart > 2 or changed > 0)


if __name__ == "__main__":
    sys.exit(main())
