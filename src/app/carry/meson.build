app_sources += files(
  'fit-carry-commands.c',
  'fit-carry-preview.c',
  'fit-change-list.c',
)
