#include "app/findings/fit-findings-button.h"

#include "app/findings/fit-severity-mark.h"
#include "app/widgets/fit-accessible.h"
#include "app/widgets/fit-style.h"
#include "app/widgets/fit-tooltip.h"
#include "app/widgets/fit-ui-file.h"
#include "base/fit-facts.h"
#include "check/fit-handover.h"
#include "session/fit-trace.h"

struct _FitFindingsButton
{
  GtkButton parent_instance;
  FitFindingList *findings;

  GtkImage *mark;
  GtkLabel *faults;
  GtkLabel *completeness;
  GtkImage *arrow;
};

G_DEFINE_FINAL_TYPE (FitFindingsButton, fit_findings_button, GTK_TYPE_BUTTON)

static void
show_mark (FitFindingsButton *self, const guint *counts, gboolean is_checking)
{
  FitSeverity gravest = fit_severity_mark_find_gravest (counts);

  fit_severity_mark_show (self->mark, gravest);
  if (gravest == FIT_SEVERITY_HINT)
    gtk_image_set_from_icon_name (self->mark, is_checking ? "content-loading-symbolic"
                                                          : "object-select-symbolic");
}

static char *
describe_figures (const FitTally *tally)
{
  GString *line = g_string_new (NULL);

  fit_handover_append (line, tally->handover);
  fit_completeness_append (line, tally->completeness);
  return g_string_free (line, FALSE);
}

static void
update (FitFindingsButton *self)
{
  FitChecker *checker = fit_finding_list_get_checker (self->findings);
  const FitTally *tally = fit_checker_get_tally (checker);
  gboolean is_shown = fit_finding_list_is_shown (self->findings);
  guint n_waiting = fit_checker_count_waiting (checker);
  g_autoptr (GString) faults = g_string_new (NULL);
  g_autofree char *state = n_waiting > 0 ? g_strdup_printf (_ ("Checking, %u to go"), n_waiting)
                                         : describe_figures (tally);
  const char *name = is_shown ? _ ("Back to the Terminals") : _ ("Show Findings");

  fit_severity_mark_append_all (faults, tally->counts);
  /* With nothing to report, the figures are left to the Overview. */
  gtk_widget_set_visible (GTK_WIDGET (self), is_shown || faults->len > 0);
  if (faults->len == 0)
    g_string_append (faults, n_waiting > 0 ? _ ("Findings") : _ ("No errors or warnings"));
  show_mark (self, tally->counts, n_waiting > 0);
  gtk_label_set_text (self->faults, faults->str);
  gtk_label_set_text (self->completeness, state);
  gtk_image_set_from_icon_name (self->arrow, is_shown ? "go-down-symbolic" : "go-up-symbolic");
  fit_tooltip_set (self, name);
  fit_accessible_set_name (self, name);
  fit_facts_append (faults, state);
  fit_accessible_set_description (self, faults->str);
  if (n_waiting == 0)
    fit_trace_mark ("checked");
}

static void
fit_findings_button_finalize (GObject *object)
{
  g_object_unref (FIT_FINDINGS_BUTTON (object)->findings);
  G_OBJECT_CLASS (fit_findings_button_parent_class)->finalize (object);
}

static void
fit_findings_button_class_init (FitFindingsButtonClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = fit_findings_button_finalize;
  fit_style_add_sheet ("findings/findings");
}

static void
fit_findings_button_init (FitFindingsButton *self)
{
  g_autoptr (GtkBuilder) builder =
      fit_ui_file_apply (self, FIT_TYPE_FINDINGS_BUTTON, "findings/findings-button");

  FIT_UI_FILE_BIND (builder, self, mark);
  FIT_UI_FILE_BIND (builder, self, faults);
  FIT_UI_FILE_BIND (builder, self, completeness);
  FIT_UI_FILE_BIND (builder, self, arrow);
}

GtkWidget *
fit_findings_button_new (FitFindingList *findings)
{
  FitFindingsButton *self = g_object_new (FIT_TYPE_FINDINGS_BUTTON, NULL);

  self->findings = g_object_ref (findings);
  g_signal_connect_object (findings, "refreshed", G_CALLBACK (update), self, G_CONNECT_SWAPPED);
  update (self);
  return GTK_WIDGET (self);
}
