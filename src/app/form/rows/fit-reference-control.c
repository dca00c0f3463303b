#include "app/form/rows/fit-reference-control.h"

#include "app/widgets/fit-accessible.h"
#include "app/widgets/fit-plain-text.h"
#include "app/widgets/fit-scroll.h"
#include "app/widgets/fit-ui-file.h"
#include "base/fit-text.h"

/* On each GtkStringObject of the list. */
#define NOTE "note"
#define FOLDED "folded"

struct _FitReferenceControl
{
  FitEntryControl parent_instance;
};

G_DEFINE_FINAL_TYPE (FitReferenceControl, fit_reference_control, FIT_TYPE_ENTRY_CONTROL)

static GtkWidget *
make_label (const char *const *classes)
{
  return g_object_new (GTK_TYPE_LABEL, "xalign", 0.0, "ellipsize", PANGO_ELLIPSIZE_MIDDLE,
                       "css-classes", classes, NULL);
}

static void
setup_item (GtkSignalListItemFactory *factory, GtkListItem *item)
{
  GtkBox *box = g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "valign",
                              GTK_ALIGN_CENTER, "margin-top", 3, "margin-bottom", 3, NULL);

  gtk_box_append (box, make_label ((const char *[]){ NULL }));
  gtk_box_append (box, make_label ((const char *[]){ "caption", "dim-label", NULL }));
  gtk_list_item_set_child (item, GTK_WIDGET (box));
}

static void
bind_item (GtkSignalListItemFactory *factory, GtkListItem *item)
{
  GtkWidget *box = gtk_list_item_get_child (item);
  GtkLabel *name = GTK_LABEL (gtk_widget_get_first_child (box));
  GtkLabel *note = GTK_LABEL (gtk_widget_get_last_child (box));

  fit_plain_text_show_line (name, gtk_string_object_get_string (gtk_list_item_get_item (item)));
  fit_plain_text_show_line (note, g_object_get_data (gtk_list_item_get_item (item), NOTE));
  if (gtk_widget_get_parent (box) == NULL)
    return;
  fit_accessible_set_name (gtk_widget_get_parent (box), gtk_label_get_text (name));
  fit_accessible_set_description (gtk_widget_get_parent (box), gtk_label_get_text (note));
}

static GListModel *
list_items (const FitControlSetup *setup)
{
  g_auto (GStrv) notes = NULL;
  g_auto (GStrv) names = setup->list_names (setup->name_source, setup->spec.type, &notes);
  GListModel *items = G_LIST_MODEL (gtk_string_list_new ((const char *const *) names));

  for (guint i = 0; names[i] != NULL; i++)
    {
      g_autoptr (GObject) item = g_list_model_get_item (items, i);
      const char *note = notes != NULL ? notes[i] : NULL;
      g_autofree char *both = g_strjoin (" ", names[i], note, NULL);

      g_object_set_data_full (item, NOTE, g_strdup (note), g_free);
      g_object_set_data_full (item, FOLDED, fit_text_fold (both), g_free);
    }
  return items;
}

static gboolean
has_words (gpointer item, gpointer words)
{
  for (char **word = words; *word != NULL; word++)
    if (strstr (g_object_get_data (item, FOLDED), *word) == NULL)
      return FALSE;
  return TRUE;
}

static void
on_search_changed (GtkEditable *entry, GtkCustomFilter *filter)
{
  g_autofree char *folded = fit_text_fold (gtk_editable_get_text (entry));

  gtk_custom_filter_set_filter_func (filter, has_words, g_strsplit (folded, " ", -1),
                                     (GDestroyNotify) g_strfreev);
}

static void
pick_first (GtkListView *list)
{
  if (g_list_model_get_n_items (G_LIST_MODEL (gtk_list_view_get_model (list))) > 0)
    g_signal_emit_by_name (list, "activate", 0);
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
  g_autoptr (GtkBuilder) builder = fit_ui_file_load ("form/rows/reference-popover");
  g_autoptr (GtkListItemFactory) factory = gtk_signal_list_item_factory_new ();
  GtkCustomFilter *filter = gtk_custom_filter_new (NULL, NULL, NULL);
  g_autoptr (GtkNoSelection) model = gtk_no_selection_new (G_LIST_MODEL (gtk_filter_list_model_new (
      list_items (fit_control_get_setup (user_data)), GTK_FILTER (filter))));
  GtkListView *list = fit_ui_file_get (builder, "list");
  GtkWidget *search = fit_ui_file_get (builder, "search_entry");
  GtkWidget *popover = fit_ui_file_get (builder, "popover");
  gboolean has_names = g_list_model_get_n_items (G_LIST_MODEL (model)) > 0;

  g_signal_connect_object (search, "changed", G_CALLBACK (on_search_changed), filter, 0);
  g_signal_connect_object (search, "activate", G_CALLBACK (pick_first), list, G_CONNECT_SWAPPED);
  g_signal_connect_object (search, "stop-search", G_CALLBACK (gtk_popover_popdown), popover,
                           G_CONNECT_SWAPPED);
  g_signal_connect (factory, "setup", G_CALLBACK (setup_item), NULL);
  g_signal_connect (factory, "bind", G_CALLBACK (bind_item), NULL);
  g_signal_connect_object (list, "activate", G_CALLBACK (on_activate), user_data, 0);
  gtk_list_view_set_factory (list, factory);
  gtk_list_view_set_model (list, GTK_SELECTION_MODEL (model));
  gtk_widget_set_visible (search, has_names);
  gtk_widget_set_visible (fit_ui_file_get (builder, "scroller"), has_names);
  gtk_widget_set_visible (fit_ui_file_get (builder, "empty_label"), !has_names);
  fit_scroll_attach_popover (button, popover);
}

static void
build (FitControl *control)
{
  /* Translators: a button. %s is the name of a field that holds a material, an organisation, a
   * document or a room. */
  g_autofree char *name =
      g_strdup_printf (_ ("%s, pick from the model"), fit_control_get_setup (control)->label);

  FIT_CONTROL_CLASS (fit_reference_control_parent_class)->build (control);
  fit_entry_control_add_picker (FIT_ENTRY_CONTROL (control), "pan-down-symbolic", name,
                                _ ("Pick from the Model…"), fill_popover);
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
