app_sources += files(
  'fit-author.c',
  'fit-draft.c',
  'fit-review-bar.c',
  'fit-review-changes.c',
  'fit-review-commands.c',
  'fit-review-composer.c',
  'fit-review-desk.c',
  'fit-review-page.c',
  'fit-review-remarks.c',
  'fit-review-values.c',
  'fit-review-view.c',
)
