cli_sources = files(
  'fit-cli-adopt.c',
  'fit-cli-carry.c',
  'fit-cli-changes.c',
  'fit-cli-check.c',
  'fit-cli-definitions.c',
  'fit-cli-destination.c',
  'fit-cli-draw.c',
  'fit-cli-fix.c',
  'fit-cli-ids.c',
  'fit-cli-list.c',
  'fit-cli-measure.c',
  'fit-cli-report.c',
  'fit-cli-review.c',
  'fit-cli-set.c',
  'fit-cli-table.c',
  'fit-cli-terminal-json.c',
  'fit-invocation.c',
  'fit-print.c',
  'main.c',
)

fitout_cli = executable(
  'fitout-cli',
  cli_sources,
  c_pch: gio_pch,
  dependencies: [report_dep, tables_dep],
  install: true,
)
