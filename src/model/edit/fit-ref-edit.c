#include "model/edit/fit-ref-edit.h"

#include "ifc/fit-ref-targets.h"
#include "model/edit/fit-edit.h"

static GPtrArray *
list_own (FitDocument *document, const FitTerminal *terminal, FitRefSort sort)
{
  return fit_ref_reader_list (fit_document_get_records (document), sort, terminal->record);
}

/* Exactly these, with their names as they are. */
static gboolean
give (FitDocument *document, FitTerminal *terminal, FitRefSort sort, const GPtrArray *refs,
      GError **error)
{
  g_autoptr (FitField) field = fit_ref_fields_new_field (sort);
  g_autoptr (FitValue) value = fit_ref_fields_make_value (refs);

  return fit_edit_restore (document, terminal, field, value, error);
}

static gboolean
add_to_one (FitDocument *document, FitTerminal *terminal, const FitExternalRef *ref, GError **error)
{
  g_autoptr (GPtrArray) own = list_own (document, terminal, ref->sort);
  g_autoptr (FitField) field = fit_ref_fields_new_field (ref->sort);
  g_autoptr (FitValue) value = fit_value_new (FIT_VALUE_LIST);
  g_autofree char *identity = fit_external_ref_dup_identity (ref);

  for (guint i = 0; i < own->len; i++)
    {
      g_autofree char *other = fit_external_ref_dup_identity (own->pdata[i]);

      if (g_str_equal (ref->text, identity) || !g_str_equal (other, identity))
        fit_value_append_text (value, field->spec.type, ((FitExternalRef *) own->pdata[i])->text);
    }
  fit_value_append_text (value, field->spec.type, ref->text);
  return fit_edit_set (document, terminal, field, value, error);
}

gboolean
fit_ref_edit_add (FitDocument *document, const GPtrArray *terminals, const FitExternalRef *ref,
                  GError **error)
{
  gboolean works = TRUE;

  fit_document_begin (document);
  /* Types first, so that their occurrences inherit it. */
  for (int is_type = TRUE; is_type >= FALSE; is_type--)
    for (guint i = 0; works && i < terminals->len; i++)
      if ((((FitTerminal *) terminals->pdata[i])->role == FIT_ROLE_TYPE) == is_type)
        works = add_to_one (document, terminals->pdata[i], ref, error);
  return fit_document_end (document, works, error);
}

gboolean
fit_ref_edit_add_typed (FitDocument *document, const GPtrArray *terminals, FitRefSort sort,
                        const char *text, GError **error)
{
  g_autoptr (GPtrArray) none = g_ptr_array_new ();
  g_autoptr (FitExternalRef) ref =
      fit_ref_targets_understand (fit_document_get_records (document), sort, text, none);

  return ref == NULL || fit_ref_edit_add (document, terminals, ref, error);
}

gboolean
fit_ref_edit_replace (FitDocument *document, const GPtrArray *terminals, const FitExternalRef *ref,
                      const FitExternalRef *successor, GError **error)
{
  gboolean works = TRUE;

  if (successor != NULL && !fit_ref_fields_check_successor (ref, successor, error))
    return FALSE;
  fit_document_begin (document);
  for (guint i = 0; works && i < terminals->len; i++)
    {
      g_autoptr (GPtrArray) own = list_own (document, terminals->pdata[i], ref->sort);

      if (!g_ptr_array_remove (own, fit_external_ref_array_find (own, ref->text)))
        continue;
      if (successor != NULL)
        g_ptr_array_add (own, (gpointer) successor);
      works = give (document, terminals->pdata[i], ref->sort, own, error);
    }
  return fit_document_end (document, works, error);
}

/* Gives @occurrence those of @refs that it inherits now. */
static gboolean
keep (FitDocument *document, FitTerminal *occurrence, FitRefSort sort, const GPtrArray *refs,
      GError **error)
{
  g_autoptr (GPtrArray) own = list_own (document, occurrence, sort);
  g_autoptr (GPtrArray) all = g_ptr_array_copy (own, NULL, NULL);

  for (guint i = 0; i < refs->len; i++)
    if (!fit_external_ref_array_hides (own, refs->pdata[i]))
      g_ptr_array_add (all, refs->pdata[i]);
  return all->len == own->len || give (document, occurrence, sort, all, error);
}

gboolean
fit_ref_edit_hand_over (FitDocument *document, FitRefSort sort, const FitTerminal *twin,
                        FitTerminal *heir, const GPtrArray *occurrences, GError **error)
{
  g_autoptr (GPtrArray) of_twin = list_own (document, twin, sort);
  g_autoptr (GPtrArray) of_heir = list_own (document, heir, sort);
  g_autoptr (GPtrArray) lacking = g_ptr_array_new ();
  g_autoptr (GPtrArray) kept = g_ptr_array_new ();

  if (of_heir->len == 0)
    return give (document, heir, sort, of_twin, error);
  for (guint i = 0; i < of_twin->len; i++)
    if (fit_external_ref_array_find (of_heir, ((FitExternalRef *) of_twin->pdata[i])->text) == NULL)
      g_ptr_array_add (lacking, of_twin->pdata[i]);
  /* A code of an occurrence's own hides all of the heir's in that system. */
  for (guint i = 0; i < of_twin->len; i++)
    if (fit_external_ref_array_hides (lacking, of_twin->pdata[i]))
      g_ptr_array_add (kept, of_twin->pdata[i]);
  for (guint i = 0; kept->len > 0 && i < occurrences->len; i++)
    if (!keep (document, occurrences->pdata[i], sort, kept, error))
      return FALSE;
  return TRUE;
}
