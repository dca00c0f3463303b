#include "schema/fit-own-catalogue.h"
#include "schema/fit-value-notation.h"

#include <string.h>

#include "base/fit-error.h"
#include "base/fit-text.h"
#include "schema/fit-value-validate.h"

/* Splits at the separators that no backslash escapes. Backslashes count as escapes only in front of
 * a separator, so that a path is typed as it is. With @keep_escapes, a later split undoes them. */
static GPtrArray *
split (const char *text, char separator, const char *escaped, gboolean keep_escapes)
{
  GPtrArray *items = g_ptr_array_new_with_free_func (g_free);
  GString *item = g_string_new (NULL);

  while (*text != '\0')
    {
      gsize n_backslashes = strspn (text, "\\");
      char c = text[n_backslashes];
      gboolean splits = c == separator && n_backslashes % 2 == 0;
      gboolean unescapes = c != '\0' && strchr (escaped, c) != NULL && (!keep_escapes || splits);

      g_string_append_len (item, text, (gssize) (unescapes ? n_backslashes / 2 : n_backslashes));
      text += n_backslashes + (c != '\0');
      if (splits)
        {
          g_ptr_array_add (items, g_string_free (item, FALSE));
          item = g_string_new (NULL);
        }
      else if (c != '\0')
        g_string_append_c (item, c);
    }
  g_ptr_array_add (items, g_string_free (item, FALSE));
  return items;
}

static gboolean
is_blank (const char *text)
{
  g_autofree char *trimmed = fit_text_trim (text);

  return *trimmed == '\0';
}

gboolean
fit_value_parse_item (const FitValueSpec *spec, const char *text, const FitNotation *notation,
                      FitValue *value, GError **error)
{
  g_auto (FitScalar) item = { 0 };

  if (!fit_value_parse_scalar (spec, fit_value_spec_get_item_type (spec, value->n_items), text,
                               notation, NULL, &item, error))
    return FALSE;
  if (spec->kind != FIT_VALUE_ENUMERATED || !fit_value_contains (value, &item))
    fit_value_append (value, &item);
  return TRUE;
}

static gboolean
parse_list (const FitValueSpec *spec, const char *text, const FitNotation *notation,
            FitValue *value, GError **error)
{
  g_autoptr (GPtrArray) items = split (text, ';', ";", FALSE);

  for (guint i = 0; i < items->len; i++)
    if (!is_blank (items->pdata[i]) &&
        !fit_value_parse_item (spec, items->pdata[i], notation, value, error))
      return FALSE;
  return TRUE;
}

static gboolean
parse_table (const FitValueSpec *spec, const char *text, const FitNotation *notation,
             FitValue *value, GError **error)
{
  g_autoptr (GPtrArray) rows = split (text, ';', ";", TRUE);

  for (guint i = 0; i < rows->len; i++)
    {
      g_autoptr (GPtrArray) cells = split (rows->pdata[i], ':', ";:", FALSE);

      if (is_blank (rows->pdata[i]))
        continue;
      if (cells->len != 2)
        {
          g_autofree char *shown = fit_text_excerpt (g_strstrip (rows->pdata[i]));

          return fit_fail (error, FIT_ERROR_INVALID,
                           _ ("“%s” is not a row of the table. Put a colon between the two values "
                              "of a row, and a semicolon between rows."),
                           shown);
        }
      if (!fit_value_parse_item (spec, cells->pdata[0], notation, value, error) ||
          !fit_value_parse_item (spec, cells->pdata[1], notation, value, error))
        return FALSE;
    }
  return TRUE;
}

/* Where the sign between two bounds starts, or NULL. */
static const char *
find_range_sign (const char *text, gboolean is_numeric, gsize *length)
{
  static const char *const signs[] = { "...", "..", "–", "—", "~", " - " };

  for (gsize i = 0; i < G_N_ELEMENTS (signs); i++)
    {
      const char *sign = strstr (text, signs[i]);

      *length = strlen (signs[i]);
      if (sign != NULL)
        return sign;
    }

  *length = 1;
  for (const char *at = text + 1; is_numeric && *at != '\0'; at++)
    if (*at == '-' && g_ascii_tolower (at[-1]) != 'e')
      return at;
  return NULL;
}

/* @unit is as for fit_value_parse_scalar(). */
static gboolean
parse_limits (const FitValueSpec *spec, const char *text, const FitNotation *notation,
              const FitUnit **unit, FitValue *value, GError **error)
{
  gsize length;
  const char *sign = find_range_sign (text, fit_data_type_is_numeric (spec->type), &length);
  g_autofree char *lower_text = sign != NULL ? g_strndup (text, sign - text) : g_strdup (text);
  const char *upper_text = sign != NULL ? sign + length : text;
  g_auto (FitScalar) lower = { 0 };
  g_auto (FitScalar) upper = { 0 };
  const FitUnit *lone_unit = spec->type->quantity != NULL && !is_blank (lower_text)
                                 ? fit_quantity_find_unit (spec->type->quantity, upper_text)
                                 : NULL;

  /* "3.. l" has a unit where its upper bound would be. */
  if (lone_unit != NULL)
    {
      *unit = lone_unit;
      upper_text = "";
    }
  /* "3 l..6" has it on the lower bound alone. */
  else if (spec->type->quantity != NULL)
    {
      g_auto (FitScalar) probe = { 0 };

      fit_value_parse_scalar (spec, spec->type, lower_text, notation, unit, &probe, NULL);
    }

  if (!fit_value_parse_scalar (spec, spec->type, upper_text, notation, unit, &upper, error) ||
      !fit_value_parse_scalar (spec, spec->type, lower_text, notation, unit, &lower, error))
    return FALSE;
  fit_value_append (value, &lower);
  fit_value_append (value, &upper);
  return TRUE;
}

/* "3..6 l", or with a set point "3..6 l @ 4 l". A unit on either side serves both. */
static gboolean
parse_range (const FitValueSpec *spec, const char *text, const FitNotation *notation,
             FitValue *value, GError **error)
{
  const char *at = strstr (text, spec->type->form == FIT_FORM_TEXT ? " @" : "@");
  const char *set_point_text = at != NULL ? strchr (at, '@') + 1 : "";
  g_autofree char *limits = at != NULL ? g_strndup (text, at - text) : g_strdup (text);
  g_auto (FitScalar) probe = { 0 };
  g_auto (FitScalar) set_point = { 0 };
  const FitUnit *unit = NULL;

  if (is_blank (limits))
    return fit_fail (error, FIT_ERROR_INVALID, "%s",
                     _ ("Give the limits before the set point, as in “3..6 @ 4”, or “.. @ 4” if "
                        "there are none."));
  fit_value_parse_scalar (spec, spec->type, set_point_text, notation, &unit, &probe, NULL);
  if (!parse_limits (spec, g_strchomp (limits), notation, &unit, value, error) ||
      !fit_value_parse_scalar (spec, spec->type, set_point_text, notation, &unit, &set_point,
                               error))
    return FALSE;
  if (at != NULL)
    fit_value_append (value, &set_point);
  return !fit_value_is_empty (value) ||
         fit_fail (error, FIT_ERROR_INVALID, "%s", _ ("A range needs a lower or an upper limit."));
}

static gboolean
holds_free_text (const FitValueSpec *spec)
{
  for (guint i = 0; i < 2; i++)
    {
      FitDataForm form = fit_value_spec_get_item_type (spec, i)->form;

      if (spec->concept_name != NULL && !fit_own_catalogue_has_concept (spec->concept_name) &&
          spec->choices != NULL)
        return FALSE;
      if (form == FIT_FORM_TEXT || form == FIT_FORM_NAMED)
        return TRUE;
    }
  return FALSE;
}

static gboolean
parse_by_kind (const FitValueSpec *spec, const char *text, const FitNotation *notation,
               FitValue *value, GError **error)
{
  switch (spec->kind)
    {
    case FIT_VALUE_ENUMERATED:
    case FIT_VALUE_LIST:
      return parse_list (spec, text, notation, value, error);
    case FIT_VALUE_TABLE:
      return parse_table (spec, text, notation, value, error);
    case FIT_VALUE_BOUNDED:
      return parse_range (spec, text, notation, value, error);
    default:
      return fit_value_parse_item (spec, text, notation, value, error);
    }
}

gboolean
fit_value_parse (const FitValueSpec *spec, const char *text, const FitNotation *notation,
                 FitValue **value, GError **error)
{
  g_autoptr (FitValue) parsed = fit_value_new (spec->kind);
  g_autofree char *narrow = NULL;

  *value = NULL;
  if (!g_utf8_validate (text, -1, NULL))
    return fit_fail (error, FIT_ERROR_INVALID, "%s", _ ("The text is not valid UTF-8."));
  if (is_blank (text))
    return TRUE;
  if (spec->kind == FIT_VALUE_COMPLEX)
    return fit_value_fail_read_only (error);

  /* So that the signs between items may be full-width too. */
  if (!holds_free_text (spec))
    {
      narrow = fit_text_narrow (text);
      text = narrow;
    }
  if (!parse_by_kind (spec, text, notation, parsed, error))
    return FALSE;
  if (!fit_value_is_empty (parsed))
    *value = g_steal_pointer (&parsed);
  return TRUE;
}
