app_sources += files(
  'fit-tidy-commands.c',
)
