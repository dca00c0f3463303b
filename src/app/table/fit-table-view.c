#include "app/table/fit-table-view.h"
struct _FitTableView
{
  AdwBin parent_instance;
};
G_DEFINE_FINAL_TYPE (FitTableView, fit_table_view, ADW_TYPE_BIN)
static void
fit_table_view_class_init (FitTableViewClass *klass)
{
  g_signal_new ("typed", FIT_TYPE_TABLE_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                0);
}
static void
fit_table_view_init (FitTableView *self)
{
}
void
fit_table_view_set_document (FitTableView *self, FitDocument *document, GVariant *state)
{
}
GVariant *
fit_table_view_save_state (FitTableView *self)
{
  return NULL;
}
void
fit_table_view_set_query (FitTableView *self, const char *query)
{
}
void
fit_table_view_show_selection (FitTableView *self, const GPtrArray *terminals)
{
}
gboolean
fit_table_view_is_dirty (FitTableView *self)
{
  return FALSE;
}
gboolean
fit_table_view_commit (FitTableView *self)
{
  return TRUE;
}
gboolean
fit_table_view_restore (FitTableView *self)
{
  return FALSE;
}
