ifc_sources = files(
)

ifc_dep = declare_dependency(
  link_with: static_library(
    'fit-ifc',
    ifc_sources,
    c_pch: gio_pch,
    dependencies: [step_dep, schema_dep],
  ),
  dependencies: [step_dep, schema_dep],
)
