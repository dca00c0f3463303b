/* One value of a model as IDS sees it: exactly as stored, but with measures in SI. */

#pragma once

#include "ifc/fit-records.h"
#include "schema/fit-value.h"

G_BEGIN_DECLS

typedef enum
{
  FIT_IDS_ITEM_UNSET,
  FIT_IDS_ITEM_EMPTY, /* an empty text or list, or a logical unknown */
  FIT_IDS_ITEM_TEXT,
  FIT_IDS_ITEM_REAL,
  FIT_IDS_ITEM_INTEGER,
  FIT_IDS_ITEM_BOOLEAN,
  FIT_IDS_ITEM_OPAQUE, /* there, but equal to nothing: an object, a list, a number in a bad unit */
} FitIdsItemKind;

typedef struct
{
  FitIdsItemKind kind;
  double number;
  char *text;
  char *type_name;         /* may be NULL */
  const FitDataType *type; /* NULL for an enumeration too */
} FitIdsItem;

/* @type_name counts where @value names no type itself, and may be NULL. @unit is FIT_STEP_NO_ID for
 * the project's. */
FitIdsItem fit_ids_item_read (FitRecords *records, const FitStepValue *value, const char *type_name,
                              guint64 unit);
FitIdsItem fit_ids_item_read_attribute (FitRecords *records, const FitStepRecord *record,
                                        guint index);
void fit_ids_item_clear (FitIdsItem *self);
gboolean fit_ids_item_has_value (const FitIdsItem *self);

/* For a message. @concept_name finds the labels of choices, and may be NULL. */
char *fit_ids_item_describe (const FitIdsItem *self, const char *concept_name);

char *fit_ids_quote (const char *text);

/* Takes @text, and appends it to a list with commas, which stays short. */
void fit_ids_list_take (GString *list, char *text);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (FitIdsItem, fit_ids_item_clear)

G_END_DECLS
