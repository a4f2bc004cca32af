"""Finds Java, and runs one call in it. No shell is used, and no user's text is on the command line."""
from __future__ import annotations

import json
import os
import queue
import re
import shutil
import subprocess
import threading
from pathlib import Path
from typing import IO, Any

from processing.core.ProcessingConfig import ProcessingConfig
from qgis.core import QgsProcessingException, QgsProcessingFeedback

SETTING = "KRIGING_JAVA"
LEAST_VERSION = 17
MISSING = ("Kriging needs Java 17 or later: install it, for example from adoptium.net, and if it is still not found, "
           "name its folder under Settings > Options > Processing > Providers > Kriging.")
OPTIONS = ["--add-modules=jdk.incubator.vector", "-XX:MaxRAMPercentage=70", "-XX:-UsePerfData"]
MAIN = "org.gtkriging.internal.cli.ToolboxCall"
# Without this, Windows flashes a console.
NO_WINDOW = getattr(subprocess, "CREATE_NO_WINDOW", 0)


def find() -> str:
    """The first Java that is new enough: that of the setting, of JAVA_HOME, or on the path."""
    places = [place for place in (ProcessingConfig.getSetting(SETTING), os.environ.get("JAVA_HOME")) if place]
    names = [os.path.join(place, *below) for place in places for below in ((), ("bin", "java"), ("Contents", "Home", "bin", "java"))]
    for name in [*names, "java"]:
        program = shutil.which(name) or shutil.which(name + ".exe")
        if program and version(program) >= LEAST_VERSION:
            return program
    raise QgsProcessingException(MISSING)


def version(program: str) -> int:
    try:
        said = subprocess.run([program, "-version"], stdin=subprocess.DEVNULL, capture_output=True, timeout=30, creationflags=NO_WINDOW)
    except (OSError, subprocess.TimeoutExpired):
        return 0
    found = re.search(rb'version "(\d+)', said.stderr + said.stdout)
    return int(found[1]) if found else 0


def call(java: str, words: list[str], folder: Path, feedback: QgsProcessingFeedback) -> dict[str, Any] | None:
    """Sends the words, logs what comes back, and returns the closing event; None if it was cancelled."""
    environment = dict(os.environ)
    locale = os.environ.get("LC_ALL") or os.environ.get("LC_CTYPE") or os.environ.get("LANG") or ""
    if os.name == "posix" and "utf" not in locale.lower():
        # Under an ASCII locale Java cannot open a file whose name has an accent.
        environment["LC_ALL"] = "C.UTF-8"
    jar = Path(__file__).with_name("gt-kriging.jar")
    with subprocess.Popen([java, *OPTIONS, f"-Djava.io.tmpdir={folder}", "-cp", str(jar), MAIN], env=environment, creationflags=NO_WINDOW,
                          stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, bufsize=0) as process:
        assert process.stdin and process.stdout
        lines: queue.Queue[str | None] = queue.Queue()
        reader = threading.Thread(target=_read, args=(process.stdout, lines), daemon=True)
        reader.start()
        try:
            # An empty word ends the call. The input stays open, and Java stops if it closes, as when QGIS does.
            process.stdin.write("".join(word + "\0" for word in [*words, ""]).encode())
        except OSError:
            feedback.pushDebugInfo("Java ended before it read the call.")
        try:
            return _follow(lines, feedback)
        finally:
            process.kill()
            reader.join()


def _read(stream: IO[bytes], lines: queue.Queue[str | None]) -> None:
    for line in stream:
        lines.put(line.decode(errors="replace").strip())
    lines.put(None)


def _follow(lines: queue.Queue[str | None], feedback: QgsProcessingFeedback) -> dict[str, Any] | None:
    said: list[str] = []
    task = ""
    while not feedback.isCanceled():
        try:
            line = lines.get(timeout=0.1)
        except queue.Empty:
            continue
        if line is None:
            raise QgsProcessingException("\n".join(["Java stopped without a result.", *said[-20:]]))
        if not line.startswith("{"):
            said += [] if "incubator" in line else [line]
            continue
        event: dict[str, Any] = json.loads(line)
        if "task" in event:
            if event["task"] != task:
                task = event["task"]
                feedback.setProgressText(task)
            feedback.setProgress(100 * event["done"])
        elif "warning" in event:
            feedback.pushWarning(event["warning"])
        elif "refusal" in event:
            raise QgsProcessingException(event["refusal"])
        else:
            return event
    return None
