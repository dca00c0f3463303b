<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/io/github/fitout/Fitout/ui/help">
    <file>contents.ui</file>
    <file>row.ui</file>
  </gresource>
</gresources>
