<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/io/github/fitout/Fitout/ui">
    <file>add-field-dialog.ui</file>
    <file>forget-fields-dialog.ui</file>
    <file>own-fields-dialog.ui</file>
  </gresource>
</gresources>
