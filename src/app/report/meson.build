app_sources += files(
  'fit-report-commands.c',
  'fit-report-dialog.c',
  'fit-report-printing.c',
)
