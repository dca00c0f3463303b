/* The pictures of a report: a terminal's shape and curves on its data sheet, and the plans. */

#include "report/fit-report-chapters.h"

#include "base/fit-facts.h"
#include "base/fit-progress.h"
#include "geometry/shapes/fit-shape-size.h"
#include "review/fit-colouring.h"

/* In points. These fit both sizes of paper, under two headings in two languages. */
#define PLAN_WIDTH 486
#define PLAN_HEIGHT 520
#define PLAN_TEXT_SIZE 6.5
#define SHAPE_WIDTH 88
#define SHAPE_HEIGHT 64
#define ICON_SIZE 22
#define CHART_WIDTH 280
#define CHART_HEIGHT 130
/* 216 pixels to the inch. */
#define DETAIL 3

static FitPicture *
draw_shape (FitReportDraft *self, const FitSurveySheet *sheet)
{
  FitFigureSource source = fit_figure_source_of (sheet->specimen);
  g_autoptr (FitFigure) figure = fit_figure_source_read (&source, self->reader);
  FitShapeSize size;

  if (figure == NULL)
    return fit_picture_of_terminal (NULL, source.icon, ICON_SIZE, ICON_SIZE, DETAIL);
  size = fit_shape_size_of (fit_figure_get_mesh (figure));
  g_hash_table_insert (self->sizes, (gpointer) sheet->specimen, g_memdup2 (&size, sizeof size));
  return fit_picture_of_terminal (figure, source.icon, SHAPE_WIDTH, SHAPE_HEIGHT, DETAIL);
}

void
fit_report_draft_add_shape (FitReportDraft *self, const FitSurveySheet *sheet, const char *lead)
{
  const char *title = fit_terminal_get_title (sheet->specimen);
  const FitShapeSize *size;

  fit_report_content_add_picture (self->content, self->is_twin ? NULL : draw_shape (self, sheet),
                                  title)
      ->is_lead = TRUE;
  fit_report_content_add_cell (self->content, lead);
  size = g_hash_table_lookup (self->sizes, sheet->specimen);
  if (size != NULL)
    {
      g_autofree char *text =
          fit_shape_size_describe (size, self->options->units, FIT_FACTS_SEPARATOR);

      /* The terminals of a sheet without a type need not look alike. */
      if (sheet->type == NULL)
        fit_report_content_add_cell (self->content, title);
      fit_report_content_add_cell (self->content, text);
    }
  else if (self->options->shows_empty)
    fit_report_content_add_cell (self->content, _ ("The model has no shape for it."))->tone =
        FIT_TONE_QUIET;
}

void
fit_report_draft_add_curves (FitReportDraft *self, const FitForm *form)
{
  g_autoptr (GPtrArray) fields = fit_form_list_properties (form);

  for (guint i = 0; i < fields->len; i++)
    {
      const FitField *field = fields->pdata[i];
      g_autoptr (FitChart) chart =
          field->origin == FIT_ORIGIN_OWN
              ? fit_chart_new (form, field, field->value, self->options->units, self->second)
              : NULL;
      g_autofree char *description = chart != NULL ? fit_chart_describe (chart) : NULL;

      if (chart == NULL)
        continue;
      fit_report_content_add_picture (
          self->content,
          self->is_twin
              ? NULL
              : fit_picture_of_chart (g_steal_pointer (&chart), CHART_WIDTH, CHART_HEIGHT),
          description);
      fit_report_content_add_cell (self->content, fit_field_get_label (field, NULL));
      if (form->terminal->role != FIT_ROLE_TYPE)
        fit_report_content_add_cell (self->content, fit_terminal_get_title (form->terminal))->tone =
            FIT_TONE_QUIET;
    }
}

/* Markers on a blank page do not say where the terminals are. */
static gboolean
is_worth_drawing (const FitReportDraft *self, const FitPlan *plan)
{
  return plan->markers->len > 0 && !fit_bounds_is_empty (&plan->extent) &&
         (plan->rooms->len + plan->walls->len > 0 || self->options->shows_empty);
}

void
fit_report_draft_read_plans (FitReportDraft *self)
{
  for (guint i = 0; !self->options->omits[FIT_PART_PLANS] && i < self->storeys->len;)
    {
      const FitStorey *storey = self->storeys->pdata[i];
      g_autoptr (GArray) terminals = fit_plan_list_terminals (self->document, storey->record);
      g_autoptr (FitPlan) plan = NULL;

      fit_progress_begin_stage (self->cancellable, 0.05 + 0.1 * i / self->storeys->len,
                                0.05 + 0.1 * (i + 1) / self->storeys->len);
      if (terminals->len > 0)
        plan = fit_plan_read (self->reader, storey->record, terminals);
      if (plan == NULL || !is_worth_drawing (self, plan))
        {
          g_ptr_array_remove_index (self->storeys, i);
          continue;
        }
      g_ptr_array_add (self->plans, g_steal_pointer (&plan));
      i++;
    }
}

void
fit_report_draft_add_plans (FitReportDraft *self)
{
  for (guint i = 0; i < self->plans->len; i++)
    {
      FitPlan *plan = self->plans->pdata[i];
      const FitStorey *storey = self->storeys->pdata[i];
      g_autofree char *count = g_strdup_printf (
          fit_ngettext ("%u installed", "%u installed", storey->n_terminals), storey->n_terminals);
      g_autofree char *gaps = fit_plan_describe_gaps (plan);
      /* Translators: %s is the name of a storey. */
      g_autofree char *description =
          g_strdup_printf (_ ("Plan of %s"), fit_storey_get_title (storey));

      fit_report_content_add_heading (self->content, FIT_REPORT_LEVEL_SHEET,
                                      fit_storey_get_title (storey), 0);
      fit_report_content_add_paragraph (self->content, FIT_TONE_PLAIN, count)->is_lead = TRUE;
      fit_report_content_add_picture (
          self->content,
          self->is_twin
              ? NULL
              : fit_picture_of_plan (
                    plan,
                    fit_colouring_apply (FIT_COLOUR_BY_KIND, plan, self->document, NULL, NULL),
                    self->options->units, self->second, PLAN_WIDTH, PLAN_HEIGHT, PLAN_TEXT_SIZE),
          description);
      if (gaps != NULL)
        fit_report_content_add_paragraph (self->content, FIT_TONE_QUIET, gaps);
    }
}
