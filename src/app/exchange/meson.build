app_sources += files(
  'fit-exchange-commands.c',
)
