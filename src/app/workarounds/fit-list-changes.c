#include "app/workarounds/fit-list-changes.h"

#include "app/workarounds/fit-toolkit-bugs.h"

#define POSITION_KEY "fit-line-position"

/* How many items without rows come just before @position, if that would be miscounted. */
static guint
count_skipped (GtkWidget *list, guint position, guint n_removed)
{
  const FitLinePosition *get_position = g_object_get_data (G_OBJECT (list), POSITION_KEY);
  guint first_without_row = 0;

  for (GtkWidget *line = gtk_widget_get_first_child (list); line != NULL;
       line = gtk_widget_get_next_sibling (line))
    {
      guint at = (*get_position) (line);

      if (at == GTK_INVALID_LIST_POSITION)
        continue;
      if (at >= position)
        return at > position && at - position < n_removed ? position - first_without_row : 0;
      first_without_row = at + 1;
    }
  return 0;
}

static void
on_items_changed (GListModel *model, guint position, guint n_removed, guint n_added,
                  GtkWidget *list)
{
  guint n_skipped = count_skipped (list, position, n_removed);

  if (n_skipped == 0)
    return;
  g_signal_stop_emission_by_name (model, "items-changed");
  g_list_model_items_changed (model, position - n_skipped, n_removed + n_skipped,
                              n_added + n_skipped);
}

void
fit_list_changes_follow (GtkListView *list, GtkSelectionModel *model, FitLinePosition get_position)
{
  if (fit_toolkit_bug_is_present (FIT_BUG_LIST_MISCOUNTS_CHANGES))
    {
      g_object_set_data_full (G_OBJECT (list), POSITION_KEY,
                              g_memdup2 (&get_position, sizeof get_position), g_free);
      g_signal_connect_object (model, "items-changed", G_CALLBACK (on_items_changed), list, 0);
    }
  gtk_list_view_set_model (list, model);
}
