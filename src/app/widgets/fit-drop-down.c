#include "app/widgets/fit-drop-down.h"

#define LIST_CHARACTERS 44

static void
set_up_label (gpointer max_characters, GtkListItem *item)
{
  gtk_list_item_set_child (item, g_object_new (GTK_TYPE_LABEL, "xalign", 0.0F, "ellipsize",
                                               PANGO_ELLIPSIZE_MIDDLE, "max-width-chars",
                                               GPOINTER_TO_INT (max_characters), NULL));
}

static void
bind_label (GtkListItemFactory *factory, GtkListItem *item)
{
  gtk_label_set_text (GTK_LABEL (gtk_list_item_get_child (item)),
                      gtk_string_object_get_string (gtk_list_item_get_item (item)));
}

static GtkListItemFactory *
make_factory (int max_characters)
{
  GtkListItemFactory *factory = gtk_signal_list_item_factory_new ();

  g_signal_connect_swapped (factory, "setup", G_CALLBACK (set_up_label),
                            GINT_TO_POINTER (max_characters));
  g_signal_connect (factory, "bind", G_CALLBACK (bind_label), NULL);
  return factory;
}

void
fit_drop_down_limit_width (GtkDropDown *self, int max_characters)
{
  g_autoptr (GtkListItemFactory) in_button = make_factory (max_characters);
  g_autoptr (GtkListItemFactory) in_list = make_factory (LIST_CHARACTERS);

  gtk_drop_down_set_factory (self, in_button);
  gtk_drop_down_set_list_factory (self, in_list);
}
