app_sources += files(
  'fit-table-view.c',
)
