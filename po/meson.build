# The catalogues are compiled into the programs: see src/base/fit-i18n.h.
msgfmt = find_program('msgfmt')

po_dir = meson.current_source_dir()
po_files = files('LINGUAS')
catalogues = []
catalogue_entries = ''
foreach line : import('fs').read('LINGUAS').split('\n')
  language = line.strip()
  if language != '' and not language.startswith('#')
    po_files += files(language + '.po')
    catalogues += custom_target(
      input: language + '.po',
      output: language + '.mo',
      command: [msgfmt, '--check-format', '--no-hash', '-o', '@OUTPUT@', '@INPUT@'],
    )
    catalogue_entries += '<file>@0@.mo</file>'.format(language)
  endif
endforeach

translation_resources = gnome.compile_resources(
  'fit-translation-resources',
  configure_file(
    input: 'translations.gresource.xml.in',
    output: 'translations.gresource.xml',
    configuration: {'FILES': catalogue_entries},
  ),
  c_name: 'fit_translation',
  dependencies: catalogues,
)
