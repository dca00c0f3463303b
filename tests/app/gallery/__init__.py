"""Every view and dialog of Fitout, brought up one after another in one process.

build-aux/screenshots photographs the scenes, and test_dialogs_accessible.py inspects them.
"""
