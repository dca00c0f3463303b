#include "app/findings/fit-findings-view.h"

#include "app/findings/fit-finding-row.h"
#include "app/findings/fit-severity-mark.h"
#include "app/widgets/fit-accessible.h"
#include "app/widgets/fit-lazy-row.h"
#include "app/widgets/fit-stack-page.h"
#include "app/widgets/fit-tooltip.h"
#include "app/widgets/fit-ui-file.h"
#include "app/workarounds/fit-button-names.h"
#include "app/workarounds/fit-list-changes.h"
#include "app/workarounds/fit-list-tabbing.h"
#include "base/fit-signal.h"
#include "check/rules/fit-rule.h"

struct _FitFindingsView
{
  GtkBox parent_instance;
  FitSession *session;
  FitFindingList *findings;
  GPtrArray *rules; /* those of the rule chooser, after its first line */
  gboolean is_updating;

  GtkEditable *search_entry;
  GtkToggleButton *toggles[FIT_N_SEVERITIES];
  GtkLabel *counts[FIT_N_SEVERITIES];
  GtkDropDown *rule_chooser;
  GtkStringList *rule_labels;
  GtkStack *stack;
  GtkListView *list;
  GtkButton *fix_all_button;
};

G_DEFINE_FINAL_TYPE (FitFindingsView, fit_findings_view, GTK_TYPE_BOX)

static void
on_filter_changed (FitFindingsView *self)
{
  guint chosen = gtk_drop_down_get_selected (self->rule_chooser);
  FitFindingFilter filter = { .query = gtk_editable_get_text (self->search_entry) };

  if (self->is_updating)
    return;
  if (chosen > 0 && chosen <= self->rules->len)
    filter.rule = self->rules->pdata[chosen - 1];
  for (guint i = 0; i < FIT_N_SEVERITIES; i++)
    filter.severities |= gtk_toggle_button_get_active (self->toggles[i]) << i;
  fit_finding_list_set_filter (self->findings, filter);
}

/* The lines that stay are left alone, as the chooser may be open. */
static void
show_rules (FitFindingsView *self, const char *chosen)
{
  const GPtrArray *rules = fit_finding_list_get_rules (self->findings);
  guint n_same = 0;
  guint index;

  while (n_same < MIN (rules->len, self->rules->len) &&
         g_str_equal (fit_rule_get_label (rules->pdata[n_same]),
                      gtk_string_list_get_string (self->rule_labels, n_same + 1)))
    n_same++;
  if (n_same < self->rules->len)
    gtk_string_list_splice (self->rule_labels, n_same + 1, self->rules->len - n_same, NULL);
  for (guint i = n_same; i < rules->len; i++)
    gtk_string_list_append (self->rule_labels, fit_rule_get_label (rules->pdata[i]));
  g_ptr_array_set_size (self->rules, 0);
  g_ptr_array_extend (self->rules, (GPtrArray *) rules, NULL, NULL);
  gtk_drop_down_set_selected (self->rule_chooser,
                              g_ptr_array_find (self->rules, chosen, &index) ? index + 1 : 0);
}

static const char *
choose_page (FitFindingsView *self, const FitFindingFilter *filter)
{
  FitChecker *checker = fit_finding_list_get_checker (self->findings);
  const guint *counts = fit_checker_get_tally (checker)->counts;

  if (g_list_model_get_n_items (G_LIST_MODEL (self->findings)) > 0)
    return "list";
  if (fit_checker_count_waiting (checker) > 0)
    return "checking";
  return filter->severities == FIT_ALL_BUT_HINTS && counts[FIT_SEVERITY_ERROR] +
                                                            counts[FIT_SEVERITY_WARNING] +
                                                            counts[FIT_SEVERITY_NOTE] ==
                                                        0
             ? "all-clear"
             : "nothing-found";
}

static void
update (FitFindingsView *self)
{
  const FitTally *tally = fit_checker_get_tally (fit_finding_list_get_checker (self->findings));
  FitFindingFilter filter = fit_finding_list_get_filter (self->findings);
  guint n_fixable = fit_finding_list_count_fixable (self->findings);
  g_autofree char *fix_all = g_strdup_printf (_ ("Fix All (%u)"), n_fixable);

  self->is_updating = TRUE;
  for (guint i = 0; i < FIT_N_SEVERITIES; i++)
    {
      g_autofree char *number = g_strdup_printf ("%u", tally->counts[i]);
      g_autofree char *name = fit_severity_mark_describe (i, tally->counts[i]);

      gtk_label_set_text (self->counts[i], number);
      fit_accessible_set_name (self->toggles[i], name);
      fit_tooltip_set (self->toggles[i], name);
      gtk_toggle_button_set_active (self->toggles[i], (filter.severities >> i & 1) != 0);
    }
  gtk_widget_set_visible (GTK_WIDGET (self->toggles[FIT_SEVERITY_NOTE]),
                          tally->counts[FIT_SEVERITY_NOTE] > 0);
  show_rules (self, filter.rule);
  /* While it has the focus, the entry may be ahead of the filter. */
  if (gtk_widget_get_focus_child (GTK_WIDGET (self->search_entry)) == NULL &&
      g_strcmp0 (gtk_editable_get_text (self->search_entry), filter.query) != 0)
    gtk_editable_set_text (self->search_entry, filter.query);
  self->is_updating = FALSE;

  fit_stack_page_show (self->stack, choose_page (self, &filter));
  gtk_button_set_label (self->fix_all_button, fix_all);
  fit_button_names_take_label (self->fix_all_button);
  gtk_widget_set_visible (GTK_WIDGET (self->fix_all_button), n_fixable > 0);
}

static void
on_activate (FitFindingsView *self, guint position)
{
  g_autoptr (FitFindingItem) item = g_list_model_get_item (G_LIST_MODEL (self->findings), position);
  FitTerminal *terminal = item != NULL ? fit_finding_item_get_terminal (item) : NULL;

  if (terminal != NULL && !terminal->is_gone)
    fit_session_show_field (self->session, terminal, fit_finding_item_get_note (item)->field_key);
}

static void
on_search_activate (FitFindingsView *self)
{
  on_filter_changed (self);
  on_activate (self, 0);
}

static void
on_search_stopped (FitFindingsView *self)
{
  if (*gtk_editable_get_text (self->search_entry) != '\0')
    gtk_editable_set_text (self->search_entry, "");
  else
    gtk_widget_activate_action (GTK_WIDGET (self), "win.findings", NULL);
}

static void
fit_findings_view_finalize (GObject *object)
{
  g_ptr_array_unref (FIT_FINDINGS_VIEW (object)->rules);
  g_object_unref (FIT_FINDINGS_VIEW (object)->findings);
  g_object_unref (FIT_FINDINGS_VIEW (object)->session);
  G_OBJECT_CLASS (fit_findings_view_parent_class)->finalize (object);
}

static void
fit_findings_view_class_init (FitFindingsViewClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = fit_findings_view_finalize;
}

static void
fit_findings_view_init (FitFindingsView *self)
{
  g_autoptr (GtkBuilder) builder =
      fit_ui_file_apply (self, FIT_TYPE_FINDINGS_VIEW, "findings/findings-view");

  self->rules = g_ptr_array_new ();
  FIT_UI_FILE_BIND (builder, self, search_entry);
  FIT_UI_FILE_BIND (builder, self, rule_chooser);
  FIT_UI_FILE_BIND (builder, self, rule_labels);
  FIT_UI_FILE_BIND (builder, self, stack);
  FIT_UI_FILE_BIND (builder, self, list);
  FIT_UI_FILE_BIND (builder, self, fix_all_button);
  gtk_string_list_append (self->rule_labels, _ ("All rules"));
  fit_accessible_name_drop_down (self->rule_chooser, _ ("Rule"));
  for (guint i = 0; i < FIT_N_SEVERITIES; i++)
    {
      g_autoptr (GtkBuilder) part = fit_ui_file_load ("findings/severity-toggle");

      self->toggles[i] = fit_ui_file_get (part, "toggle");
      self->counts[i] = fit_ui_file_get (part, "count");
      fit_severity_mark_show (fit_ui_file_get (part, "mark"), i);
      gtk_box_append (fit_ui_file_get (builder, "severities"), GTK_WIDGET (self->toggles[i]));
    }
}

FitFindingsView *
fit_findings_view_new (FitSession *session)
{
  FitFindingsView *self = g_object_new (FIT_TYPE_FINDINGS_VIEW, NULL);
  FitFindingList *findings = fit_session_get_findings (session);

  g_autoptr (GtkNoSelection) model = gtk_no_selection_new (g_object_ref (G_LIST_MODEL (findings)));

  self->session = g_object_ref (session);
  self->findings = g_object_ref (findings);
  fit_finding_rows_set_up (self->list, findings);
  fit_list_changes_follow (self->list, GTK_SELECTION_MODEL (model), fit_lazy_rows_get_position);
  fit_list_tabbing_mend (self->list);
  gtk_editable_set_text (self->search_entry, fit_finding_list_get_filter (findings).query);
  update (self);

  fit_signal_follow (self, findings, "refreshed", G_CALLBACK (update));
  fit_signal_follow (self, self->list, "activate", G_CALLBACK (on_activate));
  fit_signal_follow (self, self->search_entry, "search-changed", G_CALLBACK (on_filter_changed));
  fit_signal_follow (self, self->search_entry, "activate", G_CALLBACK (on_search_activate));
  fit_signal_follow (self, self->search_entry, "stop-search", G_CALLBACK (on_search_stopped));
  fit_signal_follow (self, self->rule_chooser, "notify::selected", G_CALLBACK (on_filter_changed));
  for (guint i = 0; i < FIT_N_SEVERITIES; i++)
    fit_signal_follow (self, self->toggles[i], "toggled", G_CALLBACK (on_filter_changed));
  return self;
}

void
fit_findings_view_focus_search (FitFindingsView *self)
{
  gtk_widget_grab_focus (GTK_WIDGET (self->search_entry));
}

GtkWidget *
fit_findings_view_get_list (FitFindingsView *self)
{
  return GTK_WIDGET (self->list);
}
