#include "model/changes/fit-operation.h"

/* In the order of FitOperation. */
static const FitOperationInfo *const operations[] = {
  &fit_create_type_operation,
  &fit_assign_type_operation,
  &fit_set_field_operation,
  &fit_remove_type_operation,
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
