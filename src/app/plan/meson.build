app_sources += files(
  'fit-legend-view.c',
  'fit-plan-canvas-keys.c',
  'fit-plan-canvas-pointer.c',
  'fit-plan-canvas.c',
  'fit-plan-loader.c',
  'fit-plan-view.c',
)
