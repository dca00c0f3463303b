app_sources += files(
  'fit-findings-commands.c',
)
