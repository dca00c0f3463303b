<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/io/github/fitout/Fitout/data">
    <file>catalogue/labels.tsv</file>
    <file>catalogue/sets.tsv</file>
    <file>standard/data-types.tsv</file>
    <file>standard/entities-IFC2X3.tsv</file>
    <file>standard/entities-IFC4.tsv</file>
    <file>standard/entities-IFC4X3.tsv</file>
    <file>standard/kinds.tsv</file>
    <file>standard/properties.tsv</file>
    <file>standard/reserved-names.tsv</file>
    <file>standard/sets.tsv</file>
    <file>standard/terms.tsv</file>
    <file>air-words.tsv</file>
    <file>aliases.tsv</file>
    <file>cobie-columns.tsv</file>
    <file>facts.tsv</file>
    <file>form-order.tsv</file>
    <file>generic-entities.tsv</file>
    <file>headings.tsv</file>
    <file>kind-codes.tsv</file>
    <file>kind-icons.tsv</file>
    <file>kind-words.tsv</file>
    <file>plausible.tsv</file>
    <file>references.tsv</file>
    <file>replaced.tsv</file>
    <file>terminals.tsv</file>
    <file>unicode-blocks.tsv</file>
    <file>units.tsv</file>
    <file compressed="true">example.ids</file>
    <file>report.css</file>
    <file compressed="true">example.ifc</file>
  </gresource>
</gresources>
