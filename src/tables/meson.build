tables_sources = files(
  'fit-block-borders.c',
  'fit-blocks.c',
  'fit-cell-reader.c',
  'fit-csv.c',
  'fit-export-sheet.c',
  'fit-export.c',
  'fit-fingerprint.c',
  'fit-format-code.c',
  'fit-headings.c',
  'fit-import-log.c',
  'fit-import-row.c',
  'fit-import.c',
  'fit-local-date.c',
  'fit-merged-cells.c',
  'fit-sheet.c',
  'fit-shown-date.c',
  'fit-shown-number.c',
  'fit-vocabulary.c',
  'fit-xlsx-package.c',
  'fit-xlsx-reader.c',
  'fit-xlsx-styles.c',
  'fit-xlsx-writer.c',
)

tables_dep = declare_dependency(
  link_with: static_library(
    'fit-tables',
    tables_sources,
    c_pch: gio_pch,
    dependencies: [model_dep, xlsxwriter_dep, xml_dep],
  ),
  dependencies: [model_dep],
)
