<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/io/github/fitout/Fitout/ui">
    <file>assign-type.ui</file>
    <file>check-row.ui</file>
    <file>checklist.ui</file>
    <file>copy-values.ui</file>
    <file>duplicate-type.ui</file>
    <file>tidy-dialog.ui</file>
  </gresource>
</gresources>
