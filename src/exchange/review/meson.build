review_sources = files(
  'fit-bcf-convert.c',
  'fit-bcf-dialect.c',
  'fit-bcf-markup.c',
  'fit-bcf-merge.c',
  'fit-bcf-reader.c',
  'fit-bcf-subject.c',
  'fit-bcf-tag.c',
  'fit-bcf-tree.c',
  'fit-bcf-version.c',
  'fit-bcf-vocabulary.c',
  'fit-bcf.c',
  'fit-findings-bcf.c',
  'fit-review-entry.c',
  'fit-review-file.c',
  'fit-review-index.c',
  'fit-review-journal.c',
  'fit-review-paths.c',
  'fit-review-state.c',
  'fit-review-topics.c',
  'fit-review.c',
  'fit-terminal-print.c',
)

# The review's journal is JSON.
check_dep = declare_dependency(dependencies: [check_dep, json_dep])
