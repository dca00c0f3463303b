#include "app/window/fit-window-private.h"

#include "app/carry/fit-carry-commands.h"
#include "app/definitions/fit-definitions-commands.h"
#include "app/findings/fit-findings-commands.h"
#include "app/report/fit-report-commands.h"
#include "app/requirements/fit-requirements-commands.h"
#include "app/review/fit-review-commands.h"
#include "app/spreadsheets/fit-spreadsheet-commands.h"
#include "app/tidy/fit-tidy-commands.h"

static void
on_command (GSimpleAction *action, GVariant *parameter, gpointer user_data)
{
  FitWindow *self = user_data;

  for (guint i = 0; i < self->commands->len; i++)
    {
      const FitCommandEntry *entry = self->commands->pdata[i];

      if (g_str_equal (entry->name, g_action_get_name (G_ACTION (action))) &&
          fit_window_commit (self))
        entry->run (self, parameter != NULL ? g_variant_get_string (parameter, NULL) : NULL);
    }
}

void
fit_window_add_commands (FitWindow *self, const FitCommandEntry *entries, gsize n_entries)
{
  for (gsize i = 0; i < n_entries; i++)
    {
      const GActionEntry action = { entries[i].name, on_command,
                                    entries[i].takes_argument ? "s" : NULL };

      g_ptr_array_add (self->commands, (gpointer) &entries[i]);
      g_action_map_add_action_entries (G_ACTION_MAP (self), &action, 1, self);
    }
}

static GPtrArray *
list_installed (FitWindow *self)
{
  const GPtrArray *selection = fit_window_get_selection (self);
  GPtrArray *installed = g_ptr_array_new ();

  for (guint i = 0; i < selection->len; i++)
    if (((FitTerminal *) selection->pdata[i])->occurrences != NULL)
      g_ptr_array_extend (installed, ((FitTerminal *) selection->pdata[i])->occurrences, NULL,
                          NULL);
  return installed;
}

static gboolean
has_installed (FitWindow *self)
{
  g_autoptr (GPtrArray) installed = list_installed (self);

  return installed->len > 0;
}

static void
select_installed (FitWindow *self, const char *argument)
{
  g_autoptr (GPtrArray) installed = list_installed (self);

  if (fit_window_select_all (self, installed))
    fit_window_show_form (self);
}

/* @keys has spaces between them. */
static void
select_several (FitWindow *self, const char *keys)
{
  g_auto (GStrv) each = g_strsplit (keys, " ", -1);
  g_autoptr (GPtrArray) terminals = fit_look_up_keys (self->document, each);

  if (terminals->len > 0 && fit_window_select_all (self, terminals))
    fit_window_show_form (self);
}

static gboolean
has_one_selected (FitWindow *self)
{
  return fit_window_get_selection (self)->len == 1;
}

static void
show_field (FitWindow *self, const char *key)
{
  fit_window_show_field (self, fit_terminal_list_get_selected (self->terminal_list), key);
}

void
fit_window_add_all_commands (FitWindow *self)
{
  static const FitCommandEntry entries[] = {
    { "select-installed", select_installed, FALSE, has_installed },
    { "select-several", select_several, TRUE },
    { "show-field", show_field, TRUE, has_one_selected },
  };

  self->commands = g_ptr_array_new ();
  fit_window_add_commands (self, entries, G_N_ELEMENTS (entries));
  fit_carry_add_commands (self);
  fit_definitions_add_commands (self);
  fit_exchange_add_commands (self);
  fit_review_add_commands (self);
  fit_window_add_review_opening (self);
  fit_window_add_review_saving (self);
  fit_report_add_commands (self);
  fit_requirements_add_commands (self);
  fit_findings_add_commands (self);
  fit_tidy_add_commands (self);
}

void
fit_window_update_commands (FitWindow *self)
{
  gboolean is_idle =
      self->document != NULL && self->job == FIT_JOB_NONE && self->task_progress == NULL;

  for (guint i = 0; i < self->commands->len; i++)
    {
      const FitCommandEntry *entry = self->commands->pdata[i];

      g_simple_action_set_enabled (
          G_SIMPLE_ACTION (g_action_map_lookup_action (G_ACTION_MAP (self), entry->name)),
          is_idle && (entry->applies == NULL || entry->applies (self)));
    }
}

FitDocument *
fit_window_get_document (FitWindow *self)
{
  return self->document;
}

void
fit_window_show_error (FitWindow *self, const char *heading, const char *body)
{
  fit_window_ask (self, "dialogs/error-dialog", heading, body);
}
