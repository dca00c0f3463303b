app_sources += files(
  'fit-requirements-commands.c',
  'fit-requirements-dialog.c',
  'fit-result-list.c',
)
