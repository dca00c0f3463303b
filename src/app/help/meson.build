app_sources += files('fit-help-topics.c', 'fit-help-window.c')
