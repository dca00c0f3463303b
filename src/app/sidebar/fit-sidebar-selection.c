#include "app/sidebar/fit-sidebar-selection.h"

struct _FitSidebarSelection
{
  GObject parent_instance;
  FitSession *session;
  gpointer lines;     /* FitTerminalList */
  gboolean is_hidden; /* behind the Overview */
};

static GType
get_item_type (GListModel *model)
{
  return G_TYPE_OBJECT;
}

static guint
get_n_items (GListModel *model)
{
  return g_list_model_get_n_items (FIT_SIDEBAR_SELECTION (model)->lines);
}

static gpointer
get_item (GListModel *model, guint position)
{
  return g_list_model_get_item (FIT_SIDEBAR_SELECTION (model)->lines, position);
}

static void
list_model_init (GListModelInterface *iface)
{
  iface->get_item_type = get_item_type;
  iface->get_n_items = get_n_items;
  iface->get_item = get_item;
}

static gboolean
is_selected (GtkSelectionModel *model, guint position)
{
  FitTerminalList *lines = FIT_SIDEBAR_SELECTION (model)->lines;

  return !FIT_SIDEBAR_SELECTION (model)->is_hidden &&
         fit_terminal_list_is_selected (lines, fit_terminal_list_get_terminal (lines, position));
}

/* GTK turns every way of selecting into this. */
static gboolean
set_selection (GtkSelectionModel *model, GtkBitset *selected, GtkBitset *mask)
{
  FitSidebarSelection *self = FIT_SIDEBAR_SELECTION (model);
  g_autoptr (GPtrArray) terminals = g_ptr_array_new ();
  /* By system, a terminal may have several lines. Those that are asked about decide. */
  g_autoptr (GHashTable) settled = g_hash_table_new (NULL, NULL);
  g_autoptr (GHashTable) taken = g_hash_table_new (NULL, NULL);
  guint n_lines = g_list_model_get_n_items (self->lines);

  for (guint i = 0; i < n_lines; i++)
    if (is_selected (model, i) && gtk_bitset_contains (mask, i))
      g_hash_table_add (settled, fit_terminal_list_get_terminal (self->lines, i));
  for (guint i = 0; i < n_lines; i++)
    {
      FitTerminal *terminal = fit_terminal_list_get_terminal (self->lines, i);

      if (terminal != NULL &&
          (gtk_bitset_contains (mask, i)
               ? gtk_bitset_contains (selected, i)
               : is_selected (model, i) && !g_hash_table_contains (settled, terminal)) &&
          g_hash_table_add (taken, terminal))
        g_ptr_array_add (terminals, terminal);
    }
  fit_session_pick (
      self->session, terminals,
      gtk_bitset_get_size (selected) == 1
          ? fit_terminal_list_get_terminal (self->lines, gtk_bitset_get_minimum (selected))
          : NULL);
  return TRUE;
}

static void
selection_model_init (GtkSelectionModelInterface *iface)
{
  iface->is_selected = is_selected;
  iface->set_selection = set_selection;
}

G_DEFINE_FINAL_TYPE_WITH_CODE (FitSidebarSelection, fit_sidebar_selection, G_TYPE_OBJECT,
                               G_IMPLEMENT_INTERFACE (G_TYPE_LIST_MODEL, list_model_init)
                                   G_IMPLEMENT_INTERFACE (GTK_TYPE_SELECTION_MODEL,
                                                          selection_model_init))

static void
fit_sidebar_selection_finalize (GObject *object)
{
  g_object_unref (FIT_SIDEBAR_SELECTION (object)->lines);
  g_object_unref (FIT_SIDEBAR_SELECTION (object)->session);
  G_OBJECT_CLASS (fit_sidebar_selection_parent_class)->finalize (object);
}

static void
fit_sidebar_selection_class_init (FitSidebarSelectionClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = fit_sidebar_selection_finalize;
}

static void
fit_sidebar_selection_init (FitSidebarSelection *self)
{
}

static void
follow_view (FitSidebarSelection *self)
{
  guint n_lines = g_list_model_get_n_items (self->lines);

  if (self->is_hidden == fit_session_shows_overview (self->session))
    return;
  self->is_hidden = !self->is_hidden;
  if (n_lines > 0)
    gtk_selection_model_selection_changed (GTK_SELECTION_MODEL (self), 0, n_lines);
}

GtkSelectionModel *
fit_sidebar_selection_new (FitSession *session)
{
  FitSidebarSelection *self = g_object_new (FIT_TYPE_SIDEBAR_SELECTION, NULL);

  self->session = g_object_ref (session);
  self->lines = g_object_ref (fit_session_get_terminal_list (session));
  g_signal_connect_object (self->lines, "items-changed", G_CALLBACK (g_list_model_items_changed),
                           self, G_CONNECT_SWAPPED);
  g_signal_connect_object (self->lines, "selection-changed",
                           G_CALLBACK (gtk_selection_model_selection_changed), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (session, "notify::view", G_CALLBACK (follow_view), self,
                           G_CONNECT_SWAPPED);
  follow_view (self);
  return GTK_SELECTION_MODEL (self);
}
