app_sources += files(
  'fit-report-commands.c',
)
