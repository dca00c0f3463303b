#include "app/table/fit-table-bar.h"

#include "app/widgets/fit-ui-file.h"

struct _FitTableBar
{
  AdwBin parent_instance;

  GtkToggleButton *types;
  GtkToggleButton *installed;
  gboolean is_showing;
};

G_DEFINE_FINAL_TYPE (FitTableBar, fit_table_bar, ADW_TYPE_BIN)

static void
fit_table_bar_class_init (FitTableBarClass *klass)
{
  g_signal_new ("chosen", FIT_TYPE_TABLE_BAR, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                0);
}

static void
on_chosen (FitTableBar *self)
{
  if (!self->is_showing)
    g_signal_emit_by_name (self, "chosen");
}

static void
fit_table_bar_init (FitTableBar *self)
{
  g_autoptr (GtkBuilder) builder = fit_ui_file_apply (self, FIT_TYPE_TABLE_BAR, "table/table-bar");

  FIT_UI_FILE_BIND (builder, self, types);
  FIT_UI_FILE_BIND (builder, self, installed);
  g_signal_connect_object (self->installed, "toggled", G_CALLBACK (on_chosen), self,
                           G_CONNECT_SWAPPED);
}

void
fit_table_bar_show (FitTableBar *self, FitGrid *grid)
{
  self->is_showing = TRUE;
  gtk_toggle_button_set_active (
      fit_grid_get_query (grid)->installed ? self->installed : self->types, TRUE);
  self->is_showing = FALSE;
}

gboolean
fit_table_bar_is_installed (FitTableBar *self)
{
  return gtk_toggle_button_get_active (self->installed);
}
