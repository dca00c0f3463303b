#include "model/changes/fit-operation.h"

#include "schema/fit-labels.h"

/* In the order of FitOperation. */
static const FitOperationInfo *const operations[] = {
  &fit_adopt_operation,     &fit_create_type_operation, &fit_assign_type_operation,
  &fit_set_field_operation, &fit_remove_type_operation,
};

G_STATIC_ASSERT (G_N_ELEMENTS (operations) == FIT_N_OPERATIONS);

const FitOperationInfo *
fit_operation_get_info (FitOperation operation)
{
  return operations[operation];
}

const char *
fit_operation_get_named_terminal (const FitChange *change, const FitValue *value)
{
  return operations[change->operation]->names_terminals ? fit_value_get_text (value) : NULL;
}

char *
fit_operation_format_family (const FitChange *change, FitDocument *document, const FitValue *value,
                             FitUnitSystem units)
{
  const char *name = fit_value_get_text (value);

  if (name == NULL)
    return g_strdup ("");
  return g_strdup (fit_label_family (name, NULL) != NULL ? fit_label_family (name, NULL) : name);
}
