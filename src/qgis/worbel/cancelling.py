"""Keeps the Cancel button working."""
from qgis.core import QgsProcessingFeedback
from qgis.PyQt.QtCore import QCoreApplication, QThread


def is_asked(feedback: QgsProcessingFeedback) -> bool:
    # Batches and the Model Designer run on the window's thread, where a click is seen only if events are let through.
    if QThread.currentThread() == QCoreApplication.instance().thread():
        QCoreApplication.processEvents()
    return bool(feedback.isCanceled())
