#include "app/form/rows/fit-control-factory.h"

#include "app/form/rows/fit-boolean-control.h"
#include "app/form/rows/fit-choice-control.h"
#include "app/form/rows/fit-date-control.h"
#include "app/form/rows/fit-duration-control.h"
#include "app/form/rows/fit-range-control.h"
#include "app/form/rows/fit-reference-control.h"
#include "app/form/rows/fit-static-control.h"
#include "app/form/rows/fit-table-control.h"

static GType
choose_for_item (const FitValueSpec *spec)
{
  if (spec->is_period)
    return FIT_TYPE_DURATION_CONTROL;
  switch (spec->type->form)
    {
    case FIT_FORM_BOOLEAN:
      return FIT_TYPE_BOOLEAN_CONTROL;
    case FIT_FORM_DATE:
      return FIT_TYPE_DATE_CONTROL;
    case FIT_FORM_DURATION:
      return FIT_TYPE_DURATION_CONTROL;
    case FIT_FORM_NAMED:
      return FIT_TYPE_REFERENCE_CONTROL;
    case FIT_FORM_OTHER:
      return FIT_TYPE_STATIC_CONTROL;
    default:
      return FIT_TYPE_ENTRY_CONTROL;
    }
}

static GType
choose_type (const FitValueSpec *spec)
{
  if (spec->type == NULL)
    return FIT_TYPE_STATIC_CONTROL;
  switch (spec->kind)
    {
    case FIT_VALUE_ENUMERATED:
      return spec->choices != NULL ? FIT_TYPE_CHOICE_CONTROL : FIT_TYPE_TABLE_CONTROL;
    case FIT_VALUE_BOUNDED:
      return FIT_TYPE_RANGE_CONTROL;
    case FIT_VALUE_LIST:
    case FIT_VALUE_TABLE:
      return FIT_TYPE_TABLE_CONTROL;
    default:
      return spec->choices != NULL ? FIT_TYPE_CHOICE_CONTROL : choose_for_item (spec);
    }
}

FitControl *
fit_control_new_for_spec (const FitControlSetup *setup)
{
  return fit_control_new (choose_type (&setup->spec), setup);
}
