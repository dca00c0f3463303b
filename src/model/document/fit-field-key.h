/* What a field is known by, in a form and in a change alike: its sort and its key. */

#pragma once

#include <glib.h>

G_BEGIN_DECLS

/* Each has a row in fit-field-sort.c. A form reads them in this order, and properties last. */
typedef enum
{
  FIT_FIELD_ATTRIBUTE,
  FIT_FIELD_ROOM,
  FIT_FIELD_CLASSIFICATION,
  FIT_FIELD_DOCUMENTS,
  FIT_FIELD_PROPERTY,
  FIT_N_FIELD_SORTS,
} FitFieldSort;

/* The key of a field that is in no set is its name. */
#define FIT_ATTRIBUTE_NAME "Name"
#define FIT_ATTRIBUTE_DESCRIPTION "Description"
#define FIT_ATTRIBUTE_KIND "PredefinedType"
#define FIT_ATTRIBUTE_ELEMENT_TYPE "ElementType"
#define FIT_ATTRIBUTE_TAG "Tag"
#define FIT_KEY_ROOM "Room"
#define FIT_KEY_STOREY "Storey" /* only in changes */
#define FIT_KEY_CLASSIFICATION "Classification"
#define FIT_KEY_DOCUMENTS "Documents"

G_END_DECLS
