<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/io/github/fitout/Fitout/ui">
    <file>carry-preview-dialog.ui</file>
    <file>carry-source-row.ui</file>
    <file>carry-sources.ui</file>
    <file>carry-sources-dialog.ui</file>
    <file>change-heading.ui</file>
    <file>change-list.ui</file>
    <file>change-row.ui</file>
  </gresource>
</gresources>
