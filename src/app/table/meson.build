app_sources += files(
  'fit-grid-view-cells.c',
  'fit-grid-view-clipboard.c',
  'fit-grid-view-editor.c',
  'fit-grid-view-input.c',
  'fit-grid-view.c',
  'fit-table-bar.c',
  'fit-table-view.c',
)
