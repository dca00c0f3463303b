ifc_sources = files(
  'fit-aliases.c',
  'fit-associations.c',
  'fit-container.c',
  'fit-containment.c',
  'fit-file-links.c',
  'fit-file-units.c',
  'fit-fillers.c',
  'fit-global-id.c',
  'fit-names.c',
  'fit-ownership.c',
  'fit-pending-removals.c',
  'fit-placement.c',
  'fit-places.c',
  'fit-portable.c',
  'fit-properties.c',
  'fit-recast.c',
  'fit-records-write.c',
  'fit-records.c',
  'fit-resources.c',
  'fit-sharing.c',
  'fit-systems.c',
  'fit-vector.c',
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
