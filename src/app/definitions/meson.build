app_sources += files(
  'fit-definitions-commands.c',
)
