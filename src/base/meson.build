base_sources = files(
)

base_dep = declare_dependency(
  link_with: static_library(
    'fit-base',
    base_sources,
    translation_resources,
    include_directories: source_root,
    dependencies: [gio_dep, archive_dep, json_dep, xml_dep],
  ),
  sources: translation_resources[1],
  include_directories: source_root,
  dependencies: [gio_dep, math_dep],
)
