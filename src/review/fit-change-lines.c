#include "review/fit-change-lines.h"

#include "model/changes/fit-change-text.h"
#include "model/form/fit-fact-value.h"
#include "model/form/fit-form.h"
#include "schema/fit-labels.h"
#include "schema/fit-value-notation.h"

static const FitFactPlace *
get_place (const FitChange *change)
{
  return change->names != NULL ? change->names->place : NULL;
}

static gboolean
have_one_fact (const FitChange *a, const FitChange *b)
{
  return get_place (a) != NULL && get_place (b) != NULL &&
         get_place (a)->fact == get_place (b)->fact;
}

static gboolean
is_bare_period (const FitChange *change)
{
  return get_place (change) != NULL && get_place (change)->unit_property != NULL;
}

/* By their text, since the places of a fact differ in their data types. A period's unit would take
 * a form to find, which only the lines in view are worth. */
static gboolean
end_alike (const FitChange *a, const FitChange *b)
{
  g_autofree char *first = fit_change_format_value (a, NULL, a->new_value, FIT_UNITS_METRIC);
  g_autofree char *second = fit_change_format_value (b, NULL, b->new_value, FIT_UNITS_METRIC);

  return g_str_equal (first, second) ||
         (*first != '\0' && *second != '\0' && (is_bare_period (a) || is_bare_period (b)));
}

static const FitChange *
get_first (const GPtrArray *line)
{
  return line->pdata[0];
}

static GPtrArray *
obtain_line (GPtrArray *lines, const FitChange *change)
{
  for (guint i = 0; get_place (change) != NULL && i < lines->len; i++)
    if (have_one_fact (get_first (lines->pdata[i]), change) &&
        end_alike (get_first (lines->pdata[i]), change))
      return lines->pdata[i];
  g_ptr_array_add (lines, g_ptr_array_new ());
  return lines->pdata[lines->len - 1];
}

GPtrArray *
fit_change_lines_list (FitComparison *comparison, const char *key)
{
  g_autoptr (GPtrArray) changes = fit_comparison_list_changes (comparison, key);
  GPtrArray *lines = g_ptr_array_new_with_free_func ((GDestroyNotify) g_ptr_array_unref);

  for (guint i = 0; i < changes->len; i++)
    g_ptr_array_add (obtain_line (lines, changes->pdata[i]), changes->pdata[i]);
  return lines;
}

const char *
fit_change_lines_get_label (const GPtrArray *lines, const GPtrArray *line)
{
  const FitChange *change = get_first (line);
  const FitFactPlace *place = get_place (change);
  gboolean is_whole = place != NULL;

  for (guint i = 0; is_whole && i < lines->len; i++)
    is_whole = lines->pdata[i] == line || !have_one_fact (get_first (lines->pdata[i]), change);
  return is_whole ? fit_label_property (place->fact->concept_name, NULL)
                  : fit_change_get_label (change);
}

static char *
format_period (FitDocument *document, const FitChange *change, const FitValue *value)
{
  FitTerminal *terminal = fit_document_lookup (document, change->terminal);
  const char *key = get_place (change)->fact->key;
  g_autoptr (FitForm) form =
      terminal != NULL ? fit_form_new_for_key (document, terminal, key) : NULL;
  const FitField *fact = form != NULL ? fit_form_find (form, key) : NULL;

  for (guint i = 0; fact != NULL && fact->places != NULL && i < fact->places->len; i++)
    {
      const FitField *place = fact->places->pdata[i];
      g_autoptr (FitValue) period = g_str_equal (place->key, change->field_key)
                                        ? fit_fact_value_read (fact, place, value)
                                        : NULL;

      if (period != NULL)
        return fit_value_format (&fact->spec, period, &(FitNotation){ .rounded = TRUE });
    }
  return NULL;
}

char *
fit_change_lines_format_period (FitComparison *comparison, FitDocument *document,
                                const FitChange *change, gboolean is_old)
{
  const FitValue *value = is_old ? change->old_value : change->new_value;

  if (value == NULL || !is_bare_period (change))
    return NULL;
  return format_period (is_old ? fit_comparison_get_baseline (comparison) : document, change,
                        value);
}

static GPtrArray *
copy_line_of (FitComparison *comparison, const FitChange *change)
{
  g_autoptr (GPtrArray) lines = fit_change_lines_list (comparison, change->terminal);
  GPtrArray *copies = g_ptr_array_new_with_free_func ((GDestroyNotify) fit_change_free);

  for (guint i = 0; i < lines->len; i++)
    {
      GPtrArray *line = lines->pdata[i];
      gboolean has_it = g_ptr_array_find (line, change, NULL);

      for (guint k = 0; has_it && k < line->len; k++)
        g_ptr_array_add (copies, fit_change_copy (line->pdata[k]));
    }
  return copies;
}

gboolean
fit_change_lines_revert (FitComparison *comparison, FitDocument *document, const FitChange *change,
                         GError **error)
{
  g_autoptr (GPtrArray) line = copy_line_of (comparison, change);
  gboolean works = TRUE;

  if (line->len < 2)
    return fit_comparison_revert (comparison, change, error);
  fit_document_begin (document);
  for (guint i = 0; works && i < line->len; i++)
    works = fit_comparison_revert (comparison, line->pdata[i], error);
  return fit_document_end (document, works, error);
}
