/* The classifications and documents on a data sheet: its type's, and those that installed terminals
 * have of their own, each only once. */

#include "report/fit-report-chapters.h"

#include "ifc/fit-fillers.h"
#include "model/form/fit-ref-fields.h"

typedef struct
{
  FitExternalRef *ref;
  const FitTerminal *first; /* that has it */
  guint n_installed;        /* that have it as their own */
} Entry;

static void
entry_free (gpointer data)
{
  fit_external_ref_free (((Entry *) data)->ref);
  g_free (data);
}

static const char *
unless_filler (const char *text, const char *attribute)
{
  return text != NULL && !fit_fillers_include_text (text, attribute) ? text : NULL;
}

static void
gather (FitReportDraft *self, const FitTerminal *terminal, FitRefSort sort, GPtrArray *entries,
        GHashTable *by_text)
{
  g_autoptr (GPtrArray) refs = fit_ref_fields_list (self->document, terminal, sort);

  for (guint i = 0; i < refs->len; i++)
    {
      const FitExternalRef *ref = refs->pdata[i];
      Entry *entry = g_hash_table_lookup (by_text, ref->text);

      if (ref->is_inherited || (unless_filler (ref->code, "Identification") == NULL &&
                                unless_filler (ref->location, "Location") == NULL &&
                                unless_filler (ref->name, "Name") == NULL))
        continue;
      if (entry == NULL)
        {
          entry = g_memdup2 (&(Entry){ fit_external_ref_copy (ref), terminal }, sizeof (Entry));
          g_ptr_array_add (entries, entry);
          g_hash_table_insert (by_text, entry->ref->text, entry);
        }
      entry->n_installed += terminal->role != FIT_ROLE_TYPE;
    }
}

/* Beneath its label, it says whose it is, unless it holds for all. */
static void
add_label (FitReportDraft *self, const FitSurveySheet *sheet, const Entry *entry, const char *label)
{
  g_autoptr (GString) whose = g_string_new (NULL);
  g_autofree char *text = NULL;

  if (entry->first != sheet->type && entry->n_installed < sheet->installed->len)
    {
      if (entry->n_installed == 1)
        g_string_append (whose, fit_terminal_get_title (entry->first));
      else
        fit_terminal_append_installed (whose, entry->n_installed);
    }
  text = g_strconcat (label, "\n", whose->str, NULL);
  fit_report_content_add_cell (self->content, text);
}

static void
add_entry (FitReportDraft *self, const FitSurveySheet *sheet, const Entry *entry)
{
  const FitExternalRef *ref = entry->ref;
  const char *name = unless_filler (ref->name, "Name");
  const char *location = unless_filler (ref->location, "Location");
  const char *code = unless_filler (ref->code, "Identification");
  const char *system = unless_filler (ref->system, "Name");
  g_autofree char *both = NULL;

  if (ref->sort == FIT_REF_DOCUMENT)
    {
      add_label (self, sheet, entry,
                 location != NULL && name != NULL ? name : C_ ("report", "Document"));
      fit_report_content_add_link (self->content, location != NULL ? location : name, location);
      return;
    }
  both = g_strjoin (" ", code != NULL ? code : "", g_strcmp0 (code, name) != 0 ? name : NULL, NULL);
  add_label (self, sheet, entry, system != NULL ? system : C_ ("report", "Code"));
  fit_report_content_add_cell (self->content, both);
}

void
fit_report_draft_add_references (FitReportDraft *self, const FitSurveySheet *sheet)
{
  for (FitRefSort sort = 0; sort < FIT_N_REF_SORTS; sort++)
    {
      g_autoptr (GPtrArray) entries = g_ptr_array_new_with_free_func (entry_free);
      g_autoptr (GHashTable) by_text = g_hash_table_new (g_str_hash, g_str_equal);
      g_autoptr (FitField) field = fit_ref_fields_new_field (sort);
      const char *label = fit_field_get_label (field, NULL);

      if (sheet->type != NULL)
        gather (self, sheet->type, sort, entries, by_text);
      for (guint i = 0; i < sheet->installed->len; i++)
        gather (self, sheet->installed->pdata[i], sort, entries, by_text);
      if (entries->len == 0 && !self->options->shows_empty)
        continue;
      fit_report_content_add_group (self->content, label, NULL);
      for (guint i = 0; i < entries->len; i++)
        add_entry (self, sheet, entries->pdata[i]);
      if (entries->len > 0)
        continue;
      fit_report_content_add_cell (self->content, NULL);
      fit_report_content_add_cell (self->content, "—")->tone = FIT_TONE_QUIET;
    }
}
