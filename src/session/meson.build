session_sources = files(
  'fit-adoption-task.c',
  'fit-comment-draft.c',
  'fit-file-watch.c',
  'fit-grouping.c',
  'fit-plan-loader.c',
  'fit-question.c',
  'fit-session-carry.c',
  'fit-session-checks.c',
  'fit-session-links.c',
  'fit-session-notices.c',
  'fit-session-open.c',
  'fit-session-output.c',
  'fit-session-recovery.c',
  'fit-session-replay.c',
  'fit-session-review-file.c',
  'fit-session-review.c',
  'fit-session-route.c',
  'fit-session-save.c',
  'fit-session-selection.c',
  'fit-session-tasks.c',
  'fit-session.c',
  'fit-subject-edits.c',
  'fit-subject.c',
  'fit-task.c',
  'fit-terminal-list-search.c',
  'fit-terminal-list-selection.c',
  'fit-terminal-list.c',
  'fit-thumbnails.c',
  'fit-trace.c',
  'overview/fit-endings.c',
  'overview/fit-inventory.c',
  'overview/fit-overview.c',
)

# Apart, so that ccache can reuse every other object under any prefix.
settings_lib = static_library(
  'fit-settings',
  'fit-settings.c',
  c_args: '-DFIT_SCHEMA_DIR="@0@"'.format(
    get_option('prefix') / get_option('datadir') / 'glib-2.0' / 'schemas',
  ),
  dependencies: review_dep,
)

session_dep = declare_dependency(
  link_with: static_library(
    'fit-session',
    session_sources,
    c_pch: gio_pch,
    link_with: settings_lib,
    dependencies: [report_dep, tables_dep],
  ),
  dependencies: [report_dep, tables_dep],
)
