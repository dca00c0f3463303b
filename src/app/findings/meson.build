app_sources += files(
  'fit-finding-row.c',
  'fit-findings-button.c',
  'fit-findings-commands.c',
  'fit-findings-view.c',
  'fit-severity-mark.c',
)
