test_support_dep = declare_dependency(
  link_with: static_library(
    'fit-test-support',
    'support/test-edits.c',
    'support/test-files.c',
    'support/test-meaning.c',
    'support/test-model.c',
    'support/test-nested.c',
    'support/test-program.c',
    'support/test-session.c',
    'support/test-shapes.c',
    'support/test-values.c',
    dependencies: session_dep,
  ),
  include_directories: include_directories('.'),
  dependencies: model_dep,
)

executable('edit-at-random', 'support/edit-at-random.c', dependencies: test_support_dep)
executable('list-rows', 'support/list-rows.c', dependencies: [test_support_dep, session_dep])

test_programs = {
  'base': ['charset', 'files', 'job', 'text'],
  'step': ['layout', 'scan', 'search', 'strings'],
  'schema': ['catalogue', 'notation', 'round-trip'],
  'ifc': ['associations', 'building', 'ref-forms', 'sharing', 'units'],
  'model/attachments': ['attachment'],
  'model/changes': ['carry', 'changes', 'operations', 'replay'],
  'model/definitions': ['definitions'],
  'model/document': ['captions', 'open', 'order', 'places', 'save', 'scale'],
  'model/edit': ['adoption', 'bulk', 'edit', 'numbering', 'properties', 'refs', 'replacement', 'room', 'set-points', 'tidy'],
  'model/form': ['facts', 'form', 'irregular', 'names', 'sharing'],
  'model/grid': ['grid', 'grid-layout'],
  'model/match': ['pairing'],
  'model/outline': ['outline'],
  'model/query': ['query'],
  'model/search': ['field-filter'],
  'model/suggest': ['kinds', 'labelled-names', 'suggestions', 'twins'],
  'model/views': ['views'],
  'check/ids': ['facets', 'forms', 'patterns'],
  'check/rules': ['assets', 'spots', 'standard', 'trade'],
  'check': ['checker', 'completeness', 'fixes', 'handover'],
  'geometry/shapes': ['contour', 'links', 'plan', 'profiles', 'reader', 'size', 'solids', 'walls'],
  'geometry/drawing': ['chart', 'figure', 'front', 'picture', 'plan-drawing'],
  'tables': ['tables'],
  'tables/cobie': ['cobie-import', 'export'],
  'tables/export': ['query-export'],
  'tables/formats': ['cell-formats', 'links', 'ods'],
  'tables/import': ['import'],
  'tables/mapping': ['mapping'],
  'review': ['colouring', 'comparison', 'review'],
  'report': ['pages', 'writing'],
  'session': ['links', 'matching', 'opening', 'others', 'overview', 'review', 'saving', 'selection', 'tasks'],
}

foreach layer, names : test_programs
  foreach name : names
    test(
      name,
      executable(
        'test-@0@-@1@'.format(layer.underscorify(), name),
        layer / 'test-@0@.c'.format(name),
        dependencies: [test_support_dep, session_dep, archive_dep, json_dep, xml_dep],
      ),
      depends: compiled_schemas,
      env: {
        'G_TEST_SRCDIR': meson.current_source_dir(),
        'G_SLICE': 'always-malloc',
        'GSETTINGS_SCHEMA_DIR': meson.project_build_root() / 'data',
      },
      protocol: 'tap',
      suite: layer,
      timeout: 120,
    )
  endforeach
endforeach

subdir('fuzz')
