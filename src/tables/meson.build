tables_sources = files(
)

tables_dep = declare_dependency(
  link_with: static_library(
    'fit-tables',
    tables_sources,
    c_pch: gio_pch,
    dependencies: [model_dep, xlsxwriter_dep, xml_dep],
  ),
  dependencies: [model_dep],
)
