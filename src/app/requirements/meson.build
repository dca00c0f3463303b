app_sources += files(
  'fit-requirements-commands.c',
)
