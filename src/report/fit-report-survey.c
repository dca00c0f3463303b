#include "report/fit-report-survey.h"

#include "base/fit-progress.h"
#include "check/fit-check.h"
#include "check/ids/fit-ids.h"
#include "model/document/fit-terminal-order.h"

static void
sheet_free (gpointer data)
{
  FitSurveySheet *sheet = data;

  g_ptr_array_unref (sheet->overriding);
  g_ptr_array_unref (sheet->installed);
  g_free (sheet);
}

static guint
rank_sheet (const FitSurveySheet *sheet)
{
  const GPtrArray *families = fit_family_list ();
  guint family = families->len;

  g_ptr_array_find ((GPtrArray *) families, sheet->specimen->family, &family);
  return ((sheet->type == NULL ? families->len + 1 : 0) + family) * 2 +
         (fit_terminal_get_kind (sheet->specimen) == NULL);
}

static int
compare_sheets (gconstpointer first, gconstpointer second)
{
  const FitSurveySheet *a = *(FitSurveySheet *const *) first;
  const FitSurveySheet *b = *(FitSurveySheet *const *) second;
  int order = (int) rank_sheet (a) - (int) rank_sheet (b);

  return order != 0
             ? order
             : g_strcmp0 (fit_terminal_get_kind (a->specimen), fit_terminal_get_kind (b->specimen));
}

static FitSurveySheet *
add_sheet (FitSurvey *self, FitTerminal *specimen)
{
  FitSurveySheet *sheet = g_new0 (FitSurveySheet, 1);

  sheet->specimen = specimen;
  sheet->installed = g_ptr_array_new ();
  sheet->overriding = g_ptr_array_new ();
  if (specimen->role == FIT_ROLE_TYPE)
    {
      sheet->type = specimen;
      g_ptr_array_extend (sheet->installed, specimen->occurrences, NULL, NULL);
    }
  g_ptr_array_add (self->sheets, sheet);
  return sheet;
}

static void
gather_sheets (FitSurvey *self, const GPtrArray *terminals)
{
  g_autoptr (GHashTable) untyped = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr (GPtrArray) types = g_ptr_array_new ();

  for (guint i = 0; i < terminals->len; i++)
    {
      FitTerminal *terminal = terminals->pdata[i];

      self->n_in_role[terminal->role]++;
      if (terminal->role == FIT_ROLE_TYPE)
        g_ptr_array_add (types, terminal);
      else if (terminal->type == NULL)
        {
          char *key = g_strjoin (" ", terminal->family != NULL ? terminal->family->name : "",
                                 fit_terminal_get_kind (terminal), NULL);
          FitSurveySheet *sheet = g_hash_table_lookup (untyped, key);

          if (sheet == NULL)
            sheet = add_sheet (self, terminal);
          g_hash_table_insert (untyped, key, sheet);
          g_ptr_array_add (sheet->installed, terminal);
        }
    }
  /* The second sort is stable, so the types of a kind keep this order. */
  fit_terminal_order_sort (types);
  for (guint i = 0; i < types->len; i++)
    add_sheet (self, types->pdata[i]);
  g_ptr_array_sort (self->sheets, compare_sheets);
}

/* Exporters give each occurrence dozens of their own, of which only those that hide the type's
 * value concern the sheet. */
gboolean
fit_survey_is_override (const FitSurvey *self, const FitField *field)
{
  if (field->origin != FIT_ORIGIN_OWN || !fit_field_is_filled (field))
    return FALSE;
  if (self->with_register && fit_register_takes_over (field))
    return FALSE;
  return field->definition != NULL || field->is_required ||
         (field->type_value != NULL && !fit_value_equal (field->value, field->type_value));
}

static gboolean
has_override (const FitSurvey *self, const FitForm *form)
{
  g_autoptr (GPtrArray) fields = fit_form_list_properties (form);

  for (guint i = 0; i < fields->len; i++)
    if (fit_survey_is_override (self, fields->pdata[i]))
      return TRUE;
  return FALSE;
}

static void
check_terminal (FitSurvey *self, FitDocument *document, FitSurveySheet *sheet,
                FitTerminal *terminal)
{
  g_autoptr (FitForm) form = fit_form_new (document, terminal);
  FitTally tally;
  g_autoptr (GPtrArray) findings = fit_check_form (document, form, &tally);
  FitCompleteness completeness = tally.completeness;

  g_ptr_array_add (self->terminals, terminal);
  if (self->with_register && terminal->role == FIT_ROLE_OCCURRENCE)
    {
      FitRegisterRow row = fit_register_read_row (form, self->strings);

      g_array_append_val (self->register_rows, row);
    }
  if (terminal->type != NULL && has_override (self, form))
    g_ptr_array_add (sheet->overriding, terminal);
  fit_completeness_add (&self->handover, tally.handover);
  fit_completeness_add (&sheet->handover, tally.handover);
  fit_completeness_add (&self->completeness, completeness);
  if (sheet->type == NULL || sheet->type == terminal)
    fit_completeness_add (&sheet->completeness, completeness);
  for (guint i = 0; i < findings->len; i++)
    {
      const FitFinding *finding = findings->pdata[i];
      FitSurveyFinding fault = { terminal, finding->severity };

      self->counts[finding->severity]++;
      sheet->counts[finding->severity]++;
      if (finding->severity == FIT_SEVERITY_HINT)
        continue;
      if (finding->field != NULL)
        fault.label =
            g_string_chunk_insert_const (self->strings, fit_field_get_label (finding->field, NULL));
      fault.message = g_string_chunk_insert_const (self->strings, finding->message);
      g_array_append_val (self->faults, fault);
    }
}

FitSurvey *
fit_survey_new (FitDocument *document, gboolean with_register, GCancellable *cancellable,
                GError **error)
{
  g_autoptr (FitSurvey) self = g_new0 (FitSurvey, 1);
  const GPtrArray *terminals = fit_document_get_terminals (document);
  FitIds *ids = fit_ids_of_document (document);

  self->with_register = with_register;
  self->sheets = g_ptr_array_new_with_free_func (sheet_free);
  self->terminals = g_ptr_array_new ();
  self->faults = g_array_new (FALSE, FALSE, sizeof (FitSurveyFinding));
  self->register_rows = g_array_new (FALSE, FALSE, sizeof (FitRegisterRow));
  self->strings = g_string_chunk_new (4096);
  gather_sheets (self, terminals);
  for (guint i = 0; i < self->sheets->len; i++)
    {
      FitSurveySheet *sheet = self->sheets->pdata[i];

      fit_terminal_order_sort (sheet->installed);
      if (sheet->type != NULL)
        check_terminal (self, document, sheet, sheet->type);
      for (guint j = 0; j <= sheet->installed->len; j++)
        if (!fit_progress_report (cancellable, self->terminals->len, terminals->len, error))
          return NULL;
        else if (j < sheet->installed->len)
          check_terminal (self, document, sheet, sheet->installed->pdata[j]);
    }
  fit_register_sort (self->register_rows);
  if (ids == NULL)
    return g_steal_pointer (&self);
  self->results = fit_ids_validate (ids, document, cancellable, error);
  return self->results != NULL ? g_steal_pointer (&self) : NULL;
}

void
fit_survey_free (FitSurvey *self)
{
  g_clear_pointer (&self->results, g_ptr_array_unref);
  g_string_chunk_free (self->strings);
  g_array_unref (self->register_rows);
  g_array_unref (self->faults);
  g_ptr_array_unref (self->terminals);
  g_ptr_array_unref (self->sheets);
  g_free (self);
}
