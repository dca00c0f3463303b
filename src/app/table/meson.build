app_sources += files(
  'fit-sheet-cells.c',
  'fit-sheet-clipboard.c',
  'fit-sheet-editor.c',
  'fit-sheet-input.c',
  'fit-sheet.c',
  'fit-table-bar.c',
  'fit-table-view.c',
)
