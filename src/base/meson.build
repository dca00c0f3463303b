base_sources = files(
  'fit-atomic-file.c',
  'fit-delimited.c',
  'fit-error.c',
  'fit-file-identity.c',
  'fit-file-loader.c',
  'fit-file-lock.c',
  'fit-file-reader.c',
  'fit-i18n.c',
  'fit-json-reader.c',
  'fit-json-writer.c',
  'fit-message-catalogue.c',
  'fit-path.c',
  'fit-plural-rule.c',
  'fit-portal.c',
  'fit-progress.c',
  'fit-text.c',
  'fit-xml.c',
  'fit-zip.c',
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
