#include "app/table/fit-empty-page.h"

#include "app/widgets/fit-ui-file.h"
#include "app/workarounds/fit-button-names.h"
#include "model/views/fit-empty-table.h"

struct _FitEmptyPage
{
  AdwBin parent_instance;

  AdwStatusPage *page; /* these two are made when they are first needed */
  GtkButton *button;

  FitCurrentView *view;
  FitEmptyCause cause;
};

G_DEFINE_FINAL_TYPE (FitEmptyPage, fit_empty_page, ADW_TYPE_BIN)

static const char *const icons[] = {
  [FIT_EMPTY_NO_INSTALLED] = "view-grid-symbolic",
  [FIT_EMPTY_NO_TYPES] = "view-grid-symbolic",
  [FIT_EMPTY_NO_SUCH] = "fitout-filter-symbolic",
  [FIT_EMPTY_NO_END_DATES] = "x-office-calendar-symbolic",
  [FIT_EMPTY_SEARCHED] = "edit-find-symbolic",
  [FIT_EMPTY_NO_VALUES] = "fitout-filter-symbolic",
  [FIT_EMPTY_NOTHING_SOON] = "x-office-calendar-symbolic",
  [FIT_EMPTY_FILTERED] = "fitout-filter-symbolic",
};

static void
on_clicked (FitEmptyPage *self)
{
  if (self->cause == FIT_EMPTY_SEARCHED)
    gtk_widget_activate_action (GTK_WIDGET (self), "win.search", NULL);
  else
    fit_empty_table_leave (self->view);
}

static void
explain (FitEmptyPage *self, FitGrid *grid)
{
  g_auto (FitEmptyTable) empty = fit_empty_table_explain (grid);
  g_autofree char *markup = g_markup_escape_text (empty.description, -1);

  if (self->page == NULL)
    {
      g_autoptr (GtkBuilder) builder = fit_ui_file_load ("table/empty-page");

      FIT_UI_FILE_BIND (builder, self, page);
      FIT_UI_FILE_BIND (builder, self, button);
      fit_ui_file_connect (builder, "button", "clicked", G_CALLBACK (on_clicked), self);
      adw_bin_set_child (ADW_BIN (self), GTK_WIDGET (self->page));
    }
  self->cause = empty.cause;
  adw_status_page_set_icon_name (self->page, icons[empty.cause]);
  adw_status_page_set_title (self->page, empty.title);
  adw_status_page_set_description (self->page, markup);
  gtk_button_set_label (self->button, empty.way_out);
  fit_button_names_take_label (self->button);
}

static void
update (FitEmptyPage *self, FitGrid *grid)
{
  gboolean is_empty = fit_grid_get_terminals (grid)->len == 0 && !fit_grid_has_work (grid);

  if (is_empty)
    explain (self, grid);
  gtk_widget_set_visible (GTK_WIDGET (self), is_empty);
}

static void
fit_empty_page_finalize (GObject *object)
{
  g_object_unref (FIT_EMPTY_PAGE (object)->view);
  G_OBJECT_CLASS (fit_empty_page_parent_class)->finalize (object);
}

static void
fit_empty_page_class_init (FitEmptyPageClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = fit_empty_page_finalize;
}

static void
fit_empty_page_init (FitEmptyPage *self)
{
  gtk_widget_add_css_class (GTK_WIDGET (self), "view");
  gtk_widget_hide (GTK_WIDGET (self));
}

GtkWidget *
fit_empty_page_new (FitCurrentView *view)
{
  FitEmptyPage *self = g_object_new (FIT_TYPE_EMPTY_PAGE, NULL);

  self->view = g_object_ref (view);
  g_signal_connect_object (fit_current_view_get_grid (view), "changed", G_CALLBACK (update), self,
                           G_CONNECT_SWAPPED);
  return GTK_WIDGET (self);
}
