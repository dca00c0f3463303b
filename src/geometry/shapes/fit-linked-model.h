/* Another file of the same building, read for its rooms and walls. Only their outlines and names
 * are kept, in the coordinates of the model that it is linked with, its host. It never changes, so
 * any thread may use it. */

#pragma once

#include "geometry/shapes/fit-plan.h"

G_BEGIN_DECLS

typedef struct
{
  char *name;        /* of its file, to show */
  GPtrArray *plans;  /* FitPlan, of each storey that has rooms or walls; none if it lies apart */
  GHashTable *rooms; /* from a FitPlanRoom of those to its FitPlace, which has no record */
  guint n_rooms;     /* these two count even if it lies apart */
  gboolean has_walls;
  gboolean overlaps; /* or the host has no terminal to tell by */
} FitLinkedModel;

/* In the thread of @host. The error's message does not name the file. */
FitLinkedModel *fit_linked_model_open (const char *path, FitDocument *host,
                                       GCancellable *cancellable, GError **error);
/* The same from an open model, of which it holds nothing. */
FitLinkedModel *fit_linked_model_new (FitDocument *document, const char *name, FitDocument *host,
                                      GCancellable *cancellable);
FitLinkedModel *fit_linked_model_ref (FitLinkedModel *self);
void fit_linked_model_unref (FitLinkedModel *self);
/* Why it gives its host nothing, in sentences that name it; or NULL. */
char *fit_linked_model_describe_trouble (const FitLinkedModel *self);

/* An empty array for fit_document_set_links(). */
GPtrArray *fit_linked_models_new (void);
/* The FitPlan of all @links, which may be NULL. They stay theirs. */
GPtrArray *fit_linked_models_list_plans (const GPtrArray *links);
/* References to those of them at the height of the host's storey @own. */
GPtrArray *fit_linked_models_choose_plans (const GPtrArray *links, const FitPlan *own);
/* Of a room on one of those plans. */
FitPlace *fit_linked_models_get_place (const GPtrArray *links, const FitPlanRoom *room);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FitLinkedModel, fit_linked_model_unref)

G_END_DECLS
