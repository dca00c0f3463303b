#include "model/edit/fit-turn.h"

#include "model/document/fit-kind.h"

FitTurn
fit_turn_of_field (FitVersion version, FitFieldSort sort, const char *key)
{
  if (sort == FIT_FIELD_ROOM && g_str_equal (key, FIT_KEY_STOREY))
    return FIT_TURN_STOREYS;
  if (sort != FIT_FIELD_PROPERTY)
    return fit_kind_has_key (key) ? FIT_TURN_KIND : FIT_TURN_OUTSIDE_SETS;
  return fit_catalogue_decides_sets (version, key) ? FIT_TURN_CHOICES_OF_SETS : FIT_TURN_PROPERTIES;
}
