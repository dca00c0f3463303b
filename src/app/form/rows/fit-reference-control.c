#include "app/form/rows/fit-reference-control.h"

#include "app/widgets/fit-accessible.h"
#include "app/widgets/fit-scroll.h"
#include "app/widgets/fit-ui-file.h"
#include "base/fit-text.h"

struct _FitReferenceControl
{
  FitEntryControl parent_instance;
};

G_DEFINE_FINAL_TYPE (FitReferenceControl, fit_reference_control, FIT_TYPE_ENTRY_CONTROL)

static void
setup_item (GtkSignalListItemFactory *factory, GtkListItem *item)
{
  gtk_list_item_set_child (item, g_object_new (GTK_TYPE_LABEL, "xalign", 0.0, "ellipsize",
                                               PANGO_ELLIPSIZE_MIDDLE, NULL));
}

static void
bind_item (GtkSignalListItemFactory *factory, GtkListItem *item)
{
  g_autofree char *line =
      fit_text_printable (gtk_string_object_get_string (gtk_list_item_get_item (item)));
  GtkWidget *label = gtk_list_item_get_child (item);

  gtk_label_set_text (GTK_LABEL (label), line);
  if (gtk_widget_get_parent (label) != NULL)
    fit_accessible_set_name (gtk_widget_get_parent (label), line);
}

static void
on_activate (GtkListView *list, guint position, FitEntryControl *self)
{
  g_autoptr (GtkStringObject) name =
      g_list_model_get_item (G_LIST_MODEL (gtk_list_view_get_model (list)), position);

  fit_entry_control_pick (self, gtk_string_object_get_string (name));
}

static void
fill_popover (GtkMenuButton *button, gpointer user_data)
{
  const FitControlSetup *setup = fit_control_get_setup (user_data);
  g_auto (GStrv) names = setup->list_names (setup->name_source, setup->spec.type);
  g_autoptr (GtkBuilder) builder = fit_ui_file_load ("form/rows/reference-popover");
  g_autoptr (GtkListItemFactory) factory = gtk_signal_list_item_factory_new ();
  g_autoptr (GtkNoSelection) model =
      gtk_no_selection_new (G_LIST_MODEL (gtk_string_list_new ((const char *const *) names)));
  GtkListView *list = fit_ui_file_get (builder, "list");
  gboolean has_names = g_list_model_get_n_items (G_LIST_MODEL (model)) > 0;

  g_signal_connect (factory, "setup", G_CALLBACK (setup_item), NULL);
  g_signal_connect (factory, "bind", G_CALLBACK (bind_item), NULL);
  g_signal_connect_object (list, "activate", G_CALLBACK (on_activate), user_data, 0);
  gtk_list_view_set_factory (list, factory);
  gtk_list_view_set_model (list, GTK_SELECTION_MODEL (model));
  gtk_widget_set_visible (fit_ui_file_get (builder, "scroller"), has_names);
  gtk_widget_set_visible (fit_ui_file_get (builder, "empty_label"), !has_names);
  fit_scroll_attach_popover (button, fit_ui_file_get (builder, "popover"));
}

static void
build (FitControl *control)
{
  /* Translators: a button. %s is the name of a field that holds a material, an organisation or a
   * document. */
  g_autofree char *name =
      g_strdup_printf (_ ("%s, pick from the model"), fit_control_get_setup (control)->label);

  FIT_CONTROL_CLASS (fit_reference_control_parent_class)->build (control);
  fit_entry_control_add_picker (FIT_ENTRY_CONTROL (control), "pan-down-symbolic", name,
                                fill_popover);
}

static void
fit_reference_control_class_init (FitReferenceControlClass *klass)
{
  FIT_CONTROL_CLASS (klass)->build = build;
}

static void
fit_reference_control_init (FitReferenceControl *self)
{
}
