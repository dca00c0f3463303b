picture_sources = files('fit-colouring.c', 'fit-picture.c', 'fit-picture-subjects.c')
