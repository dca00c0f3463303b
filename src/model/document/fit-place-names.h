/* What the rooms, or the storeys, of a file are called where each must be told from the others: in
 * a field, a picker and a change. Such a label is the title, with the storey or the GlobalId where
 * the title fits several. */

#pragma once

#include "model/document/fit-document.h"

G_BEGIN_DECLS

typedef struct FitPlaceNames FitPlaceNames;

/* These are read when first asked for, and last as long as @document. */
FitPlaceNames *fit_place_names_of_rooms (FitDocument *document);
FitPlaceNames *fit_place_names_of_storeys (FitDocument *document);

/* NULL for NULL, and for a place of another file. */
const char *fit_place_names_get_label (const FitPlaceNames *self, const FitPlace *place);
/* Of FitLocation: the rooms, by storey from the lowest and then by label. */
GArray *fit_place_names_list_rooms (const FitPlaceNames *self);
/* The one place that @text is the label, GlobalId, name, title or description of. */
const FitPlace *fit_place_names_look_up (const FitPlaceNames *self, const char *text,
                                         GError **error);

/* The details by which a change finds @place in another copy of the model. NULL for NULL. */
GStrv fit_place_names_dup_details (const FitPlace *place);
/* Of FitPlace: those that had @label and @details in another copy, by their GlobalId or else by
 * their name. It is empty if there is none, and has several if they cannot be told apart. */
GPtrArray *fit_place_names_follow (const FitPlaceNames *self, const char *label,
                                   const char *const *details);

G_END_DECLS
