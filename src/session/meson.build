session_sources = files(
  'fit-comment-draft.c',
  'fit-file-watch.c',
  'fit-grouping.c',
  'fit-plan-loader.c',
  'fit-session-open.c',
  'fit-session-output.c',
  'fit-session-recovery.c',
  'fit-session-replay.c',
  'fit-session-review-file.c',
  'fit-session-review.c',
  'fit-session-save.c',
  'fit-session-tasks.c',
  'fit-subject-edits.c',
  'fit-subject.c',
  'fit-terminal-list-search.c',
  'fit-terminal-list-selection.c',
  'fit-terminal-list.c',
  'fit-thumbnails.c',
  'fit-trace.c',
)

session_dep = declare_dependency(
  link_with: static_library(
    'fit-session',
    session_sources,
    c_pch: gio_pch,
    dependencies: [report_dep, tables_dep],
  ),
  dependencies: [report_dep, tables_dep],
)
