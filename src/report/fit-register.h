/* What an asset register says of each installed terminal, and in which order it lists them. */

#pragma once

#include "model/form/fit-form.h"

G_BEGIN_DECLS

typedef enum
{
  FIT_REGISTER_TAG,
  FIT_REGISTER_ASSET_IDENTIFIER,
  FIT_REGISTER_TAG_NUMBER,
  FIT_REGISTER_NAME, /* where there is no tag, or it says more than that and the product */
  FIT_REGISTER_PRODUCT,
  FIT_REGISTER_MANUFACTURER,
  FIT_REGISTER_MODEL,
  FIT_REGISTER_SERIAL_NUMBER,
  FIT_REGISTER_INSTALLATION_DATE,
  FIT_REGISTER_WARRANTY,
  FIT_N_REGISTER_ITEMS,
} FitRegisterItem;

typedef struct
{
  const FitTerminal *terminal;
  const char *texts[FIT_N_REGISTER_ITEMS]; /* NULL for what is empty, or only a filler */
} FitRegisterRow;

/* In the current language. @strings keeps the texts. */
FitRegisterRow fit_register_read_row (const FitForm *form, GStringChunk *strings);
/* Whether it is about one unit rather than its product, and that unit's row shows it. */
gboolean fit_register_takes_over (const FitField *field);
const char *fit_register_get_heading (FitRegisterItem item);
/* Sorts FitRegisterRow by storey from the lowest, by room, and by their numbers and names, alike in
 * every language. Those without a room come last. */
void fit_register_sort (GArray *rows);

G_END_DECLS
