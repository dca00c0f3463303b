check_sources = files(
)

check_dep = declare_dependency(
  link_with: static_library(
    'fit-check',
    check_sources,
    c_pch: gio_pch,
    dependencies: [model_dep, xml_dep],
  ),
  dependencies: [model_dep],
)
