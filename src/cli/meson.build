cli_sources = files(
)

fitout_cli = executable(
  'fitout-cli',
  cli_sources,
  c_pch: gio_pch,
  dependencies: [report_dep, tables_dep],
  install: true,
)
