package org.gtkriging.testing;

/** Runs Python inside a QGIS that has no screen, and none of the user's settings. */
public final class Qgis {
    private static final String START = """
            import os, sys, tempfile
            profile = tempfile.TemporaryDirectory()
            os.environ.update(QT_QPA_PLATFORM='offscreen', QGIS_CUSTOM_CONFIG_PATH=profile.name)
            from qgis.core import *
            from qgis.PyQt.QtCore import QSize
            from qgis.PyQt.QtGui import QColor
            application = QgsApplication([], False)
            application.initQgis()
            def draw(layers, width, height):
                view = QgsMapSettings()
                view.setLayers(layers); view.setDestinationCrs(layers[-1].crs()); view.setExtent(layers[-1].extent())
                view.setOutputSize(QSize(width, height)); view.setBackgroundColor(QColor(0, 0, 0, 0))
                job = QgsMapRendererSequentialJob(view)
                job.start(); job.waitForFinished()
                return job.renderedImage()
            """;
    /** QGIS may crash while Python takes its objects apart. */
    private static final String END = "\nsys.stdout.flush(); profile.cleanup(); os._exit(0)";

    private Qgis() {}

    /** What a script prints. It may call {@code draw(layers, width, height)}, top layer first, for a picture. */
    public static String run(String script, Object... arguments) {
        Python.require("qgis");
        return Python.run(START + script + END, arguments);
    }
}
