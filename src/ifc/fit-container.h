/* Tells by its content what a file is, and gets the IFC text out of it. */

#pragma once

#include "schema/fit-version.h"
#include "step/fit-step-file.h"

G_BEGIN_DECLS

typedef struct
{
  FitStepFile *file;
  char *schema_name;
  FitVersion version;
  GBytes *archive; /* the whole zip, or NULL */
  guint member;    /* the model's place in it */
} FitContainer;

/* A FitHeadCheck: refuses a file whose start shows that it is no model. */
gboolean fit_container_check_head (GBytes *head, GError **error);
gboolean fit_container_open (FitContainer *self, GBytes *bytes, const char *encoding,
                             GCancellable *cancellable, GError **error);
/* The same from a file. The error's message does not name it. */
gboolean fit_container_read (FitContainer *self, const char *path, const char *encoding,
                             FitFileStamp *stamp, GCancellable *cancellable, GError **error);
void fit_container_clear (FitContainer *self);

G_END_DECLS
