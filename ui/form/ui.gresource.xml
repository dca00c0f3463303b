<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/io/github/fitout/Fitout/ui">
    <file>choice-control.ui</file>
    <file>choice-option.ui</file>
    <file>choice-popover.ui</file>
    <file>entry-control.ui</file>
    <file>field-hints.ui</file>
    <file>field-popover.ui</file>
    <file>field-row.ui</file>
    <file>high-contrast.css</file>
    <file>finding-note.ui</file>
    <file>form-head.ui</file>
    <file>form-view.ui</file>
    <file>kind-prompt.ui</file>
    <file>override-row.ui</file>
    <file>overrides-popover.ui</file>
    <file>reference-popover.ui</file>
    <file>shape-card.ui</file>
    <file>table-control.ui</file>
  </gresource>
</gresources>
