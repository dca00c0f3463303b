<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/io/github/fitout/Fitout/ui">
    <file>sheet-menu.ui</file>
    <file>sheet-picker.ui</file>
    <file>sheet-refusals.ui</file>
    <file>table-bar.ui</file>
    <file>table-view.ui</file>
    <file>table.css</file>
  </gresource>
</gresources>
