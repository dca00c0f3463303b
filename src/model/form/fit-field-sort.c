#include "model/form/fit-field-sort.h"

/* In the order of FitFieldSort. */
static const FitFieldSortInfo *const sorts[] = {
  &fit_attribute_fields, &fit_room_fields,     &fit_classification_fields,
  &fit_document_fields,  &fit_property_fields,
};

G_STATIC_ASSERT (G_N_ELEMENTS (sorts) == FIT_N_FIELD_SORTS);

const FitFieldSortInfo *
fit_field_sort_get_info (FitFieldSort sort)
{
  return sorts[sort];
}
