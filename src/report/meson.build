report_sources = files(
)

report_dep = declare_dependency(
  link_with: static_library(
    'fit-report',
    report_sources,
    c_pch: gio_pch,
    dependencies: [review_dep, cairo_pdf_dep],
  ),
  dependencies: [review_dep],
)
