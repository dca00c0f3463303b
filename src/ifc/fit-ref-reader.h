/* Reads classifications and documents, in each form that the three versions have. No edit changes
 * such a record, or what a relationship leads to, so each is read once. What these functions give
 * lasts as long as the FitRecords. */

#pragma once

#include "ifc/fit-external-ref.h"
#include "ifc/fit-records.h"

G_BEGIN_DECLS

typedef struct
{
  const char *relationship;
  const char *attribute;      /* of that, for its target */
  const char *const *targets; /* the entities that it may lead to */
} FitRefEntities;

const FitRefEntities *fit_ref_entities_get (FitRefSort sort);

/* Of FitExternalRef: what the record @target stands for. A document in several files is several. */
const GPtrArray *fit_ref_reader_read_target (FitRecords *records, FitRefSort sort, guint64 target);
/* FIT_STEP_NO_ID unless @relationship is one of @sort. */
guint64 fit_ref_reader_get_target (FitRecords *records, FitRefSort sort, guint64 relationship);
/* Of FitExternalRef: the object's own, each once, in the order of the file. Unref the array. */
GPtrArray *fit_ref_reader_list (FitRecords *records, FitRefSort sort, guint64 object);
/* Likewise all in the model, used or not. A system is among them as one without a code. */
GPtrArray *fit_ref_reader_list_all (FitRecords *records, FitRefSort sort);
/* Whether @id is a relationship of any of the sorts. */
gboolean fit_ref_reader_is_relationship (FitRecords *records, guint64 id);

G_END_DECLS
