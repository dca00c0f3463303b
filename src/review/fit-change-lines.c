#include "review/fit-change-lines.h"

#include "model/changes/fit-change-text.h"
#include "schema/fit-labels.h"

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

/* By their text, since the places of a fact differ in their data types. */
static gboolean
end_alike (const FitChange *a, const FitChange *b)
{
  g_autofree char *first = fit_change_format_value (a, NULL, a->new_value, FIT_UNITS_METRIC);
  g_autofree char *second = fit_change_format_value (b, NULL, b->new_value, FIT_UNITS_METRIC);

  return g_str_equal (first, second);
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
  /* A place with a unit beside it holds a bare number, which its own label explains. */
  gboolean is_whole = place != NULL && place->unit_property == NULL;

  for (guint i = 0; is_whole && i < lines->len; i++)
    is_whole = lines->pdata[i] == line || !have_one_fact (get_first (lines->pdata[i]), change);
  return is_whole ? fit_label_property (place->fact->concept_name, NULL)
                  : fit_change_get_label (change);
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
