/* Where a terminal is, as the value of a field or a change. Each @key is FIT_KEY_ROOM or
 * FIT_KEY_STOREY. */

#pragma once

#include "model/document/fit-place-names.h"
#include "model/form/fit-field.h"

G_BEGIN_DECLS

/* It has no value. */
FitField *fit_room_field_new (const char *key);
FitPlaceNames *fit_room_field_get_names (FitDocument *document, const char *key);
const FitPlace *fit_room_field_get_place (const FitTerminal *terminal, const char *key);
/* The label of @place, or NULL for NULL. */
FitValue *fit_room_field_make_value (FitDocument *document, const char *key, const FitPlace *place);
/* The labels of the file's rooms, and in @notes the storey of each. Those in which any of the
 * FitTerminal @terminals is inferred to stand come first, and their notes say so. */
GStrv fit_room_field_list_choices (FitDocument *document, const GPtrArray *terminals, GStrv *notes);
/* Gives @change its values and details. Either place may be NULL. */
void fit_room_field_describe_move (FitChange *change, FitDocument *old_document,
                                   const FitPlace *from, FitDocument *new_document,
                                   const FitPlace *to);

G_END_DECLS
