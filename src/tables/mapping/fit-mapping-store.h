/* Remembers a mapping for its row of headings, in the user's state folder. */

#pragma once

#include "tables/mapping/fit-mapper.h"

G_BEGIN_DECLS

gboolean fit_mapping_store_remember (const FitMapping *mapping, GError **error);
/* For the likeliest of the FitSheet @sheets: what is remembered, or else a guess. @is_settled tells
 * that it is remembered, suits the model, and that no other sheet does. Fails if all are empty. */
FitMapping *fit_mapping_store_choose (FitMapper *mapper, const GPtrArray *sheets,
                                      gboolean *is_settled, GError **error);

G_END_DECLS
