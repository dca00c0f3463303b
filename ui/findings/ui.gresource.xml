<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/io/github/fitout/Fitout/ui">
    <file>finding-row.ui</file>
    <file>findings-button.ui</file>
    <file>findings-view.ui</file>
    <file>findings.css</file>
    <file>severity-toggle.ui</file>
  </gresource>
</gresources>
