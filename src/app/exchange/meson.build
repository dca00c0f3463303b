app_sources += files(
  'fit-exchange-commands.c',
  'fit-import-dialog.c',
)
