#include "app/widgets/fit-list-changes.h"

#include "app/widgets/fit-lazy-row.h"

/* How many items without rows come just before @position, if that would be miscounted. */
static guint
count_skipped (GtkWidget *list, guint position, guint n_removed)
{
  guint first_without_row = 0;

  for (GtkWidget *line = gtk_widget_get_first_child (list); line != NULL;
       line = gtk_widget_get_next_sibling (line))
    {
      guint at = fit_lazy_rows_get_position (line);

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
fit_list_view_follow_changes (GtkListView *list, GtkSelectionModel *model)
{
  g_signal_connect_object (model, "items-changed", G_CALLBACK (on_items_changed), list, 0);
  gtk_list_view_set_model (list, model);
}
