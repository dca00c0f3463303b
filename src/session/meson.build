session_sources = files(
  'fit-grouping.c',
  'fit-plan-loader.c',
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
