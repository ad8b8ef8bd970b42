"""Label a table of boxes with QGIS, and print the positions and the time as JSON.

The table's unit is the typographic point, and its widths are those of Noto Sans at 7 pt. QGIS gets
that font, the four corner positions, and the points as obstacles: strict ones, or with the default
weight that lets a label cover them.
Usage: run_qgis.py TABLE strict|default
"""

import csv
import json
import os
import sys
import time

from qgis import core
from qgis.PyQt.QtCore import QSize
from qgis.PyQt.QtGui import QFont

MARGIN_PT = 200
REPEATS = 3


def labeled_layer(rows: list[dict[str, str]], is_strict: bool) -> core.QgsVectorLayer:
    layer = core.QgsVectorLayer("Point?field=name:string", "places", "memory")
    features = []
    for row in rows:
        feature = core.QgsFeature(layer.fields())
        feature.setAttributes([row["name"]])
        point = core.QgsPointXY(float(row["x"]), float(row["y"]))
        feature.setGeometry(core.QgsGeometry.fromPointXY(point))
        features.append(feature)
    layer.dataProvider().addFeatures(features)
    layer.updateExtents()
    layer.setRenderer(core.QgsNullSymbolRenderer())

    text = core.QgsTextFormat()
    text.setFont(QFont("Noto Sans"))
    text.setSize(7)
    settings = core.QgsPalLayerSettings()
    settings.fieldName = "name"
    settings.setFormat(text)
    settings.placement = core.QgsPalLayerSettings.OrderedPositionsAroundPoint
    settings.dataDefinedProperties().setProperty(
        core.QgsPalLayerSettings.PredefinedPositionOrder, core.QgsProperty.fromValue("TR,BR,BL,TL")
    )
    settings.obstacleSettings().setIsObstacle(True)
    if is_strict:
        # A label may cover an obstacle unless the obstacle outweighs it.
        settings.priority = 0
        settings.obstacleSettings().setFactor(2)
    layer.setLabeling(core.QgsVectorLayerSimpleLabeling(settings))
    layer.setLabelsEnabled(True)
    return layer


def render(layer: core.QgsVectorLayer) -> tuple[float, core.QgsLabelingResults]:
    extent = layer.extent().buffered(MARGIN_PT)
    settings = core.QgsMapSettings()
    settings.setLayers([layer])
    settings.setOutputDpi(72)
    settings.setOutputSize(QSize(round(extent.width()), round(extent.height())))
    settings.setExtent(extent)
    job = core.QgsMapRendererSequentialJob(settings)
    started = time.perf_counter()
    job.start()
    job.waitForFinished()
    return time.perf_counter() - started, job.takeLabelingResults()


def main() -> None:
    os.environ["QT_QPA_PLATFORM"] = "offscreen"
    application = core.QgsApplication([], False)
    application.initQgis()
    with open(sys.argv[1], newline="", encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    layer = labeled_layer(rows, sys.argv[2] == "strict")
    seconds, results = min((render(layer) for _ in range(REPEATS)), key=lambda run: run[0])
    labels: list[dict[str, int | None]] = [{"position": None} for _ in rows]
    for label in results.labelsWithinRect(layer.extent().buffered(MARGIN_PT)):
        index, centre = label.featureId - 1, label.labelRect.center()
        east, north = centre.x() > float(rows[index]["x"]), centre.y() > float(rows[index]["y"])
        labels[index]["position"] = (1 if north else 2) if east else (4 if north else 3)
    print(json.dumps({"seconds": seconds, "labels": labels}), flush=True)


if __name__ == "__main__":
    main()
