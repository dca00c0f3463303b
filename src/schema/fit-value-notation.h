/* Values as people type and read them: the one parser and the one formatter, shared by the form,
 * the command line and tables. */

#pragma once

#include "base/fit-i18n.h"
#include "schema/fit-value.h"

G_BEGIN_DECLS

typedef enum
{
  FIT_DATE_ORDER_UNKNOWN,
  FIT_DATE_ORDER_DAY_FIRST,
  FIT_DATE_ORDER_MONTH_FIRST,
} FitDateOrder;

typedef struct
{
  const FitLanguage *language; /* NULL for the current one */
  FitUnitSystem units;
  /* A form or a column names the unit: it is left out in writing, and assumed in reading. */
  gboolean unit_is_named;
  /* Six significant digits for measures, and texts for the eye ("3 – 6 l"), where otherwise
   * everything that is written reads back as the same value. */
  gboolean rounded;
  /* The text is from a file, so the language does not settle what 1,234 or 03/04/2026 means. */
  gboolean is_foreign;
  char decimal_separator; /* settles the first, unless it is 0 */
  FitDateOrder date_order;
  GPtrArray *warnings; /* may be NULL; gets a sentence for each text that may be meant otherwise */
} FitNotation;

/* Blank text gives TRUE and a NULL value. The value is not yet validated: an edit does that. */
gboolean fit_value_parse (const FitValueSpec *spec, const char *text, const FitNotation *notation,
                          FitValue **value, GError **error);
/* Reads item @index of a value on its own, and appends it. Blank text appends an empty item. */
gboolean fit_value_parse_item (const FitValueSpec *spec, const char *text,
                               const FitNotation *notation, FitValue *value, GError **error);

/* Choices come out as their labels. @value need not fit @spec; NULL gives "". */
char *fit_value_format (const FitValueSpec *spec, const FitValue *value,
                        const FitNotation *notation);
char *fit_value_format_scalar (const FitValueSpec *spec, const FitScalar *item,
                               const FitNotation *notation);

/* Reads one item as @type. A number without a unit takes @unit if that points to one, and a number
 * with a unit leaves it there; @unit itself may be NULL. Blank text gives an empty item. */
gboolean fit_value_parse_scalar (const FitValueSpec *spec, const FitDataType *type,
                                 const char *text, const FitNotation *notation,
                                 const FitUnit **unit, FitScalar *item, GError **error);

/* The unit that numbers of @type are shown in, or NULL. */
const FitUnit *fit_notation_get_unit (const FitNotation *self, const FitDataType *type);
const FitLanguage *fit_notation_get_language (const FitNotation *self);

G_END_DECLS
