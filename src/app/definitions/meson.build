app_sources += files(
  'fit-add-field-dialog.c',
  'fit-definitions-commands.c',
  'fit-own-fields-dialog.c',
)
