/* How far a long job has come, and whether it should stop. The job writes it from its own thread.
 */

#pragma once

#include <gio/gio.h>

G_BEGIN_DECLS

#define FIT_TYPE_PROGRESS (fit_progress_get_type ())
/* A GCancellable, so any function that takes one reports its progress when given this. */
G_DECLARE_FINAL_TYPE (FitProgress, fit_progress, FIT, PROGRESS, GCancellable)

FitProgress *fit_progress_new (void);
double fit_progress_get_fraction (FitProgress *self);

/* Makes the reports that follow fill the stretch from @start to @end. @cancellable may be NULL or a
 * plain one, here and below. */
void fit_progress_begin_stage (GCancellable *cancellable, double start, double end);
/* Returns FALSE, with G_IO_ERROR_CANCELLED, if the job should stop. */
gboolean fit_progress_report (GCancellable *cancellable, guint64 done, guint64 all, GError **error);

G_END_DECLS
