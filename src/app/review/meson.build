app_sources += files(
  'fit-review-commands.c',
)
