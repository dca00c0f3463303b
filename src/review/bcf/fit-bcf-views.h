/* What topics show of a model: which it is, and the camera and snapshot of each terminal's
 * viewpoint. Say which are wanted in the document's thread, and then ask for them in any one
 * thread. */

#pragma once

#include "review/bcf/fit-bcf-dialect.h"
#include "review/bcf/fit-bcf-header.h"

G_BEGIN_DECLS

/* With more topics than this, the snapshots would be most of a very large file. */
#define FIT_MAX_TOPICS_WITH_SNAPSHOTS 5000

typedef struct FitBcfViews FitBcfViews;

FitBcfViews *fit_bcf_views_new (FitDocument *document, GCancellable *cancellable);
void fit_bcf_views_free (FitBcfViews *self);
void fit_bcf_views_want (FitBcfViews *self, const FitTerminal *terminal);

/* NULL for a NULL @self. */
const FitBcfModel *fit_bcf_views_get_model (const FitBcfViews *self);
/* Both take a FitTerminal.key, and a NULL @self, which has nothing. The camera looks at the
 * terminal, or at a type's first occurrence, from where the snapshot shows it. */
gboolean fit_bcf_views_find_camera (FitBcfViews *self, const char *terminal, FitBcfCamera *camera);
/* A PNG of its shape, or else of its kind's icon; it belongs to @self. NULL if it was not wanted.
 */
GBytes *fit_bcf_views_get_snapshot (FitBcfViews *self, const char *terminal);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FitBcfViews, fit_bcf_views_free)

G_END_DECLS
