app_sources += files(
  'fit-grouping.c',
  'fit-outline-search.c',
  'fit-outline-selection.c',
  'fit-outline.c',
  'fit-sidebar-row.c',
  'fit-sidebar.c',
)
