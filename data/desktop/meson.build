# What the desktop needs to know of Fitout, with the translations from po/ merged in.
datadir = get_option('datadir')
xml_rules = ['--xml', '--language=Fitout']

foreach suffix, file : {
  'desktop': {'format': '--desktop', 'folder': 'applications'},
  'metainfo.xml': {'format': xml_rules, 'folder': 'metainfo'},
  'xml': {'format': xml_rules, 'folder': 'mime' / 'packages'},
}
  custom_target(
    input: '@0@.@1@.in'.format(application_id, suffix),
    output: '@BASENAME@',
    command: [msgfmt, file['format'], '--template=@INPUT@', '-d', po_dir, '-o', '@OUTPUT@'],
    env: {'GETTEXTDATADIRS': meson.current_source_dir()},
    depend_files: [po_files, 'its/fitout.its', 'its/fitout.loc'],
    install: true,
    install_dir: datadir / file['folder'],
  )
endforeach

foreach size, suffix : {'scalable': '.svg', 'symbolic': '-symbolic.svg'}
  install_data(
    meson.project_source_root() / 'ui' / 'icons' / application_id + suffix,
    install_dir: datadir / 'icons' / 'hicolor' / size / 'apps',
  )
endforeach

# These only refresh caches, so a system without them can still build and install.
gnome.post_install(
  gtk_update_icon_cache: find_program('gtk4-update-icon-cache', required: false).found(),
  update_desktop_database: find_program('update-desktop-database', required: false).found(),
  update_mime_database: find_program('update-mime-database', required: false).found(),
)
