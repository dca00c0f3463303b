/* The data sheets of a report: what a type is, where it is installed, and where an installed one
 * differs. */

#include "report/fit-report-chapters.h"

#include "base/fit-facts.h"
#include "base/fit-progress.h"
#include "ifc/fit-fillers.h"
#include "schema/fit-value-notation.h"

#define MAX_DIGITS 12

/* One property, and the installed terminals that have a value of their own for it. */
typedef struct
{
  FitField *field; /* the first terminal's */
  GPtrArray *terminals;
  GPtrArray *texts;
  gboolean all_agree;
} Override;

static gboolean
is_real (const FitValue *value)
{
  return value != NULL && value->kind == FIT_VALUE_SINGLE && value->n_items == 1 &&
         value->items[0].type != NULL && value->items[0].type->form == FIT_FORM_REAL;
}

static char *
format_value (const FitReportDraft *self, const FitField *field, const FitValue *value)
{
  FitNotation notation = { .units = self->options->units, .rounded = TRUE };
  g_autoptr (FitValue) tidy = is_real (value) ? fit_value_copy (value) : NULL;
  g_autofree char *text = NULL;

  /* A plain number is not rounded like a measure, and may end in noise: 0.30000000000000004. */
  if (tidy != NULL)
    tidy->items[0].number = fit_scale_from_si (FIT_SCALE_SI, tidy->items[0].number, MAX_DIGITS);
  text = fit_value_format (&field->spec, tidy != NULL ? tidy : value, &notation);
  return g_strjoin (" ", text, *text != '\0' ? field->unit_name : NULL, NULL);
}

/* COBie demands these numbers, so exporters fill in a 0 that no product has. */
static gboolean
has_value (const FitField *field)
{
  static const char *const never_zero[] = {
    "NominalLength", "NominalWidth", "NominalHeight", "Size", "Cost", "ReplacementCost", NULL
  };

  if (!fit_field_is_filled (field))
    return FALSE;
  return field->definition != NULL || !g_strv_contains (never_zero, field->name) ||
         (is_real (field->value) ? field->value->items[0].number != 0
                                 : g_strcmp0 (fit_value_get_text (field->value), "0") != 0);
}

/* A part of a complex property goes by its whole path. */
static const char *
get_label (const FitField *field)
{
  return field->path != NULL && field->path[1] != NULL ? field->name
                                                       : fit_field_get_label (field, NULL);
}

/* Of an installed terminal, blanks show only where a reader would miss a value. */
static gboolean
is_worth_a_row (const FitReportDraft *self, const FitSection *section, const FitField *field,
                gboolean is_of_type)
{
  gboolean is_expected = field->definition != NULL && section->applies;

  if (field->spec.kind == FIT_VALUE_COMPLEX)
    return FALSE;
  if (has_value (field) || (is_of_type && field->is_required))
    return TRUE;
  return self->options->shows_empty &&
         (is_of_type ? is_expected || field->is_stored
                     : field->is_required || (is_expected && section->definition->is_main));
}

static void
add_field (FitReportDraft *self, const FitField *field)
{
  g_autofree char *text = format_value (self, field, has_value (field) ? field->value : NULL);

  fit_report_content_add_cell (self->content, get_label (field));
  if (field->is_required && !fit_field_is_filled (field))
    fit_report_content_add_cell (self->content, _ ("Required, but not set"))->tone = FIT_TONE_BAD;
  else if (*text == '\0')
    fit_report_content_add_cell (self->content, "—")->tone = FIT_TONE_QUIET;
  else
    fit_report_content_add_cell (self->content, text);
}

/* Grouped by set for a type, and otherwise under the terminal's name. */
static void
add_fields (FitReportDraft *self, const FitForm *form)
{
  gboolean is_type = form->terminal->role == FIT_ROLE_TYPE;
  gboolean has_group = FALSE;

  for (guint i = 0; i < form->sections->len; i++)
    {
      const FitSection *section = form->sections->pdata[i];

      has_group &= !is_type;
      for (guint j = 0; j < section->fields->len; j++)
        {
          if (!is_worth_a_row (self, section, section->fields->pdata[j], is_type))
            continue;
          if (!has_group && is_type)
            fit_report_content_add_group (self->content, fit_section_get_label (section, NULL),
                                          section->applies ? NULL : _ ("For another kind"));
          else if (!has_group)
            fit_report_draft_add_terminal_group (self, form->terminal);
          has_group = TRUE;
          add_field (self, section->fields->pdata[j]);
        }
    }
}

static void
add_attribute (FitReportDraft *self, const char *label, const char *name, const char *text)
{
  if (text != NULL && !fit_fillers_include_text (text, name))
    fit_report_draft_add_fact (self, label, text);
}

static void
add_facts (FitReportDraft *self, const FitSurveySheet *sheet, const FitForm *form)
{
  g_autofree char *complete = fit_completeness_format (sheet->completeness);
  g_autofree char *filled = g_strdup_printf ("%s (%u / %u)", complete, sheet->completeness.n_filled,
                                             sheet->completeness.n_expected);
  const FitField *kind_name =
      form != NULL ? fit_form_find (form, FIT_ATTRIBUTE_ELEMENT_TYPE) : NULL;

  if (sheet->type != NULL && kind_name != NULL &&
      g_strcmp0 (fit_value_get_text (kind_name->value), sheet->type->name) != 0)
    add_attribute (self, get_label (kind_name), FIT_ATTRIBUTE_ELEMENT_TYPE,
                   fit_value_get_text (kind_name->value));
  if (sheet->type != NULL)
    {
      add_attribute (self, _ ("Description"), "Description", sheet->type->description);
      /* A type called "9184" is often explained by the names of its occurrences. */
      if (fit_terminal_get_kind (sheet->type) == NULL && sheet->installed->len > 0)
        add_attribute (self, C_ ("report", "Name of an installed one"), "Name",
                       ((FitTerminal *) sheet->installed->pdata[0])->name);
      fit_report_draft_add_fact (self, "GlobalId", sheet->type->global_id);
    }
  if (sheet->completeness.n_expected > 0)
    fit_report_draft_add_fact (self, C_ ("report", "Complete"), filled);
  if (sheet->counts[FIT_SEVERITY_ERROR] + sheet->counts[FIT_SEVERITY_WARNING] > 0)
    {
      fit_report_content_add_cell (self->content, C_ ("report", "Findings"));
      fit_report_draft_add_fault_counts (self, sheet->counts, NULL);
    }
  if (sheet->type != NULL && fit_report_draft_has_review (self))
    {
      fit_report_content_add_cell (self->content, C_ ("report", "Verdict"));
      fit_report_draft_add_review_state (self, sheet->type);
    }
}

static const char *
get_title (const FitPlace *place)
{
  return place != NULL && *place->title != '\0' ? place->title : "—";
}

/* Terminals without a type are told apart by their names too. */
static gboolean
share_a_row (FitDocument *document, const FitTerminal *a, const FitTerminal *b)
{
  return g_str_equal (get_title (a->storey), get_title (b->storey)) &&
         g_str_equal (get_title (fit_terminal_get_room (a)),
                      get_title (fit_terminal_get_room (b))) &&
         (a->space == NULL) == (b->space == NULL) &&
         fit_document_get_systems (document, a) == fit_document_get_systems (document, b) &&
         (a->type != NULL || g_strcmp0 (a->name, b->name) == 0);
}

static void
add_places (FitReportDraft *self, const FitSurveySheet *sheet)
{
  const GPtrArray *installed = sheet->installed;
  FitReportColumn columns[] = {
    { _ ("Name"), 60 },
    { _ ("Storey"), 30 },
    { _ ("Room"), 56 },
    { _ ("Systems"), 42 },
    { C_ ("report", "Count"), 14, FIT_REPORT_CELLS_NUMBER },
    { NULL },
  };
  gboolean has_systems = fit_document_has_systems (self->document);

  if (!has_systems)
    {
      columns[3] = columns[4];
      columns[4] = columns[5];
    }
  fit_report_draft_begin_list (self, C_ ("report", "Where installed"),
                               columns + (sheet->type != NULL));
  for (guint i = 0, end = 0; i < installed->len; i = end)
    {
      const FitTerminal *first = installed->pdata[i];
      g_autofree char *systems = fit_document_dup_systems (self->document, first);

      while (end < installed->len && share_a_row (self->document, first, installed->pdata[end]))
        end++;
      if (sheet->type == NULL)
        fit_report_content_add_cell (self->content, fit_terminal_get_title (first));
      fit_report_content_add_cell (self->content, get_title (first->storey));
      fit_report_content_add_cell (self->content, *fit_terminal_get_room_title (first) != '\0'
                                                      ? fit_terminal_get_room_title (first)
                                                      : "—");
      if (has_systems)
        fit_report_content_add_cell (self->content, *systems != '\0' ? systems : "—");
      fit_report_content_add_count (self->content, end - i);
    }
}

static void
override_free (gpointer data)
{
  Override *override = data;

  fit_field_free (override->field);
  g_ptr_array_unref (override->terminals);
  g_ptr_array_unref (override->texts);
  g_free (override);
}

static void
gather_overrides (FitReportDraft *self, FitTerminal *terminal, GPtrArray *overrides,
                  GHashTable *by_key)
{
  g_autoptr (FitForm) form = fit_form_new_without_attributes (self->document, terminal);
  g_autoptr (GPtrArray) fields = fit_form_list_properties (form);

  for (guint i = 0; i < fields->len; i++)
    {
      const FitField *field = fields->pdata[i];
      Override *override;

      if (!fit_survey_is_override (self->survey, field) || !has_value (field))
        continue;
      override = g_hash_table_lookup (by_key, field->key);
      if (override == NULL)
        {
          override = g_new (Override, 1);
          *override = (Override){ fit_field_copy (field), g_ptr_array_new (),
                                  g_ptr_array_new_with_free_func (g_free), TRUE };
          g_ptr_array_add (overrides, override);
          g_hash_table_insert (by_key, override->field->key, override);
        }
      override->all_agree &= fit_value_equal (override->field->value, field->value);
      g_ptr_array_add (override->terminals, terminal);
      g_ptr_array_add (override->texts, format_value (self, field, field->value));
    }
}

static void
add_override (FitReportDraft *self, const Override *override, guint n_installed)
{
  const FitField *field = override->field;
  gboolean is_filler =
      fit_report_chapter_is_filler (field->type_value, field->set_name, field->path);
  g_autofree char *of_type = format_value (self, field, is_filler ? NULL : field->type_value);
  g_autofree char *aside = g_strdup_printf (_ ("Type: %s"), of_type);

  fit_report_content_add_group (self->content, get_label (override->field),
                                *of_type != '\0' ? aside : NULL);
  if (override->all_agree && override->terminals->len == n_installed && n_installed > 1)
    {
      fit_report_content_add_cell (self->content, C_ ("report", "All installed"));
      fit_report_content_add_cell (self->content, NULL);
      fit_report_content_add_cell (self->content, override->texts->pdata[0]);
      return;
    }
  for (guint i = 0; i < override->terminals->len; i++)
    {
      g_autofree char *location = fit_terminal_dup_location (override->terminals->pdata[i]);

      fit_report_content_add_cell (self->content,
                                   fit_terminal_get_title (override->terminals->pdata[i]));
      fit_report_content_add_cell (self->content, location);
      fit_report_content_add_cell (self->content, override->texts->pdata[i]);
    }
}

static gboolean
goes_on (const FitReportDraft *self, guint n_done)
{
  return fit_progress_report (self->cancellable, n_done, self->survey->terminals->len, NULL);
}

static void
add_overrides (FitReportDraft *self, const FitSurveySheet *sheet, guint n_done)
{
  g_autoptr (GPtrArray) overrides = g_ptr_array_new_with_free_func (override_free);
  g_autoptr (GHashTable) by_key = g_hash_table_new (g_str_hash, g_str_equal);

  for (guint i = 0; i < sheet->overriding->len && goes_on (self, n_done + i); i++)
    gather_overrides (self, sheet->overriding->pdata[i], overrides, by_key);
  if (overrides->len == 0)
    return;
  fit_report_draft_begin_list (self, C_ ("report", "Values of installed terminals"),
                               (FitReportColumn[]){ { _ ("Name"), 36 },
                                                    { C_ ("report", "Location"), 38 },
                                                    { C_ ("report", "Value"), 26 },
                                                    { NULL } });
  for (guint i = 0; i < overrides->len; i++)
    add_override (self, overrides->pdata[i], sheet->installed->len);
}

static void
add_untyped_values (FitReportDraft *self, const GPtrArray *installed, guint n_done)
{
  const GPtrArray *blocks = self->content->blocks;

  for (guint i = 0; i < installed->len && goes_on (self, n_done + i); i++)
    {
      g_autoptr (FitForm) form = fit_form_new (self->document, installed->pdata[i]);

      if (((FitReportBlock *) blocks->pdata[blocks->len - 1])->kind != FIT_REPORT_BLOCK_TABLE)
        fit_report_draft_begin_facts (self, FIT_TABLE_SHEET);
      add_fields (self, form);
      fit_report_draft_add_curves (self, form);
    }
}

static void
add_sheet (FitReportDraft *self, const FitSurveySheet *sheet, guint anchor, guint n_done)
{
  guint n_installed = sheet->installed->len;
  g_autoptr (FitForm) form =
      sheet->type != NULL ? fit_form_new (self->document, sheet->type) : NULL;
  g_autofree char *title = fit_report_chapter_dup_sheet_title (sheet);
  g_autofree char *kind = fit_report_chapter_dup_sheet_kind (sheet, FALSE);
  g_autofree char *count =
      g_strdup_printf (fit_ngettext ("%u installed", "%u installed", n_installed), n_installed);
  g_autofree char *lead = g_strjoin (FIT_FACTS_SEPARATOR, kind, count, NULL);

  fit_report_content_add_heading (self->content, FIT_REPORT_LEVEL_SHEET, title, anchor);
  fit_report_draft_add_shape (self, sheet, form != NULL ? lead : count);
  fit_report_draft_begin_facts (self, FIT_TABLE_SHEET);
  add_facts (self, sheet, form);
  fit_report_draft_add_references (self, sheet);
  if (form != NULL)
    {
      add_fields (self, form);
      fit_report_draft_add_curves (self, form);
    }
  else if (sheet->specimen->role != FIT_ROLE_CANDIDATE)
    add_untyped_values (self, sheet->installed, n_done);
  if (n_installed > 0)
    add_places (self, sheet);
  if (form != NULL)
    add_overrides (self, sheet, n_done);
}

void
fit_report_draft_add_sheets (FitReportDraft *self)
{
  const GPtrArray *sheets = self->survey->sheets;
  guint n_done = 0;

  if (sheets->len == 0)
    fit_report_content_add_paragraph (self->content, FIT_TONE_QUIET,
                                      _ ("The model has no sanitary or air terminals."));
  for (guint i = 0; i < sheets->len && goes_on (self, n_done); i++)
    {
      const FitSurveySheet *sheet = sheets->pdata[i];

      add_sheet (self, sheet, FIT_ANCHOR_OF_SHEET (i), n_done);
      n_done += sheet->installed->len + (sheet->type != NULL);
    }
}
