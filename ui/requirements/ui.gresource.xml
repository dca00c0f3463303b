<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/io/github/fitout/Fitout/ui">
    <file>requirement-row.ui</file>
    <file>requirements-dialog.ui</file>
  </gresource>
</gresources>
