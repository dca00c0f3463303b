#include "tables/import/fit-cell-refs.h"

#include <string.h>

#include "model/form/fit-ref-fields.h"

/* A spreadsheet makes a link of an address as it is typed, and may end it with a slash. */
static gboolean
is_spelt_out (const char *target, const char *shown)
{
  g_autofree char *bare = g_strndup (target, strlen (target) - g_str_has_suffix (target, "/"));
  const char *start = strstr (shown, bare);
  const char *end = start != NULL ? start + strlen (bare) : NULL;

  if (start == NULL)
    return FALSE;
  while (start > shown && start[-1] == ' ')
    start--;
  end += strspn (end, "/ ");
  return (start == shown || strchr (";\n", start[-1]) != NULL) && strchr ("|;\n", *end) != NULL;
}

FitValue *
fit_cell_refs_read_links (const FitSheet *sheet, const FitCell *cell, const FitField *field)
{
  const FitCellLink *link = fit_sheet_get_link (sheet, cell);
  g_autoptr (GPtrArray) refs = NULL;

  if (link == NULL || field == NULL || field->sort != FIT_FIELD_DOCUMENTS ||
      cell->kind == FIT_CELL_ERROR || is_spelt_out (link->target, cell->shown))
    return NULL;
  refs = fit_external_ref_array_new ();
  do
    {
      const char *text = link->text != NULL ? link->text : cell->shown;
      gboolean is_name = cell->kind != FIT_CELL_UNCALCULATED && !g_str_equal (text, link->target);
      g_autofree char *name = is_name ? g_strdelimit (g_strdup (text), "\t\r\n", ' ') : NULL;

      g_ptr_array_add (refs, fit_external_ref_new_document (link->target, name));
    }
  while (link++->has_next);
  return fit_ref_fields_make_value (refs);
}

gboolean
fit_cell_refs_is_remark (const FitField *field, const char *text)
{
  return field->sort == FIT_FIELD_DOCUMENTS && strpbrk (text, "./\\:") == NULL;
}

void
fit_cell_refs_keep_others (FitDocument *document, FitTerminal *terminal, const FitField *field,
                           FitValue **value)
{
  FitRefSort sort = fit_ref_fields_get_sort (field);
  g_autoptr (GPtrArray) present = fit_ref_fields_list (document, terminal, sort);
  g_autoptr (GPtrArray) given = fit_external_ref_array_new ();
  g_autoptr (GPtrArray) all = g_ptr_array_new ();

  for (guint i = 0; *value != NULL && i < (*value)->n_items; i++)
    {
      const char *text = (*value)->items[i].text;
      FitExternalRef *ref = text != NULL ? fit_external_ref_parse (sort, text) : NULL;

      if (ref != NULL)
        g_ptr_array_add (given, ref);
    }
  g_ptr_array_extend (all, given, NULL, NULL);
  for (guint i = 0; i < present->len; i++)
    if (!fit_external_ref_array_hides (given, present->pdata[i]))
      g_ptr_array_add (all, present->pdata[i]);
  fit_value_free (*value);
  *value = fit_ref_fields_make_value (all);
}

FitValue *
fit_cell_refs_dup_all (FitDocument *document, FitTerminal *terminal, const FitField *field)
{
  g_autoptr (GPtrArray) refs =
      fit_ref_fields_list (document, terminal, fit_ref_fields_get_sort (field));

  return fit_ref_fields_make_value (refs);
}
