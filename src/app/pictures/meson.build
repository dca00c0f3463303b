app_sources += files(
  'fit-chart-view.c',
  'fit-easel.c',
  'fit-shape-view.c',
  'fit-thumbnail.c',
  'fit-thumbnails.c',
)
