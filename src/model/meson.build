model_sources = files(
)

model_dep = declare_dependency(
  link_with: static_library(
    'fit-model',
    model_sources,
    c_pch: gio_pch,
    dependencies: [ifc_dep, json_dep, xml_dep],
  ),
  dependencies: [ifc_dep],
)
