<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/io/github/fitout/Fitout">
    <file alias="icons/scalable/actions/fitout-move-symbolic.svg">move-symbolic.svg</file>
  </gresource>
  <gresource prefix="/io/github/fitout/Fitout/ui">
    <file>legend-entry.ui</file>
    <file>plan-view.ui</file>
  </gresource>
</gresources>
