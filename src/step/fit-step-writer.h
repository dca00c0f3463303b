/* Writes a file again with the overlay spliced in, and every other byte as it was. A writer is a
 * snapshot: another thread may run it while the store goes on changing. */

#pragma once

#include "base/fit-sink.h"
#include "step/fit-step-store.h"

G_BEGIN_DECLS

typedef struct FitStepWriter FitStepWriter;

FitStepWriter *fit_step_writer_new (const FitStepStore *store);
void fit_step_writer_free (FitStepWriter *self);

gboolean fit_step_writer_has_changes (const FitStepWriter *self);
/* How many bytes it will write. */
guint64 fit_step_writer_measure (const FitStepWriter *self);
gboolean fit_step_writer_write (const FitStepWriter *self, const FitSink *sink,
                                GCancellable *cancellable, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FitStepWriter, fit_step_writer_free)

G_END_DECLS
