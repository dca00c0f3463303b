app_sources += files(
  'fit-carry-commands.c',
)
