/* What topics show of a model: which it is, and the camera and snapshot of each terminal's
 * viewpoint. Say which are wanted in the document's thread, and then ask for them in any one
 * thread. */

#pragma once

#include "model/document/fit-document.h"
#include "review/bcf/fit-bcf-dialect.h"

G_BEGIN_DECLS

/* With more topics than this, the snapshots would be most of a very large file. */
#define FIT_MAX_TOPICS_WITH_SNAPSHOTS 5000

typedef struct FitBcfViews FitBcfViews;

FitBcfViews *fit_bcf_views_new (FitDocument *document, GCancellable *cancellable);
void fit_bcf_views_free (FitBcfViews *self);
void fit_bcf_views_want (FitBcfViews *self, const FitTerminal *terminal);

/* Lists the model in a header that lists no file, or completes the entry that has only its name.
 * Other tools find the file by it. @self and @file_name may be NULL. */
void fit_bcf_views_describe_model (const FitBcfViews *self, const char *file_name, xmlDoc *markup,
                                   FitBcfVersion version);
/* Both take a FitTerminal.key, and a NULL @self, which has nothing. The camera looks at the
 * terminal, or at a type's first occurrence, from where the snapshot shows it. */
gboolean fit_bcf_views_find_camera (FitBcfViews *self, const char *terminal, FitBcfCamera *camera);
/* A PNG of its shape, or else of its kind's icon; it belongs to @self. NULL if it was not wanted.
 */
GBytes *fit_bcf_views_get_snapshot (FitBcfViews *self, const char *terminal);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FitBcfViews, fit_bcf_views_free)

G_END_DECLS
