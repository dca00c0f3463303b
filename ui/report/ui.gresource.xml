<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/io/github/fitout/Fitout/ui">
    <file>report-dialog.ui</file>
  </gresource>
</gresources>
