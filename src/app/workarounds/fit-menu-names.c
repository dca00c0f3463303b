#include "app/workarounds/fit-menu-names.h"

#include "app/workarounds/fit-toolkit-bugs.h"

static void
name_by_label (GtkWidget *item)
{
  for (GtkWidget *child = gtk_widget_get_first_child (item); child != NULL;
       child = gtk_widget_get_next_sibling (child))
    if (GTK_IS_LABEL (child))
      {
        gtk_accessible_reset_relation (GTK_ACCESSIBLE (item), GTK_ACCESSIBLE_RELATION_LABELLED_BY);
        gtk_accessible_update_property (GTK_ACCESSIBLE (item), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                        gtk_label_get_text (GTK_LABEL (child)), -1);
        return;
      }
}

static gboolean
on_any_map (GSignalInvocationHint *hint, guint n_values, const GValue *values, gpointer data)
{
  GtkWidget *widget = g_value_get_object (values);

  if (g_str_equal (G_OBJECT_TYPE_NAME (widget), "GtkModelButton"))
    {
      name_by_label (widget);
      /* It takes the relation up again when its text, its state or its shortcut changes. */
      g_signal_handlers_disconnect_by_func (widget, name_by_label, NULL);
      g_signal_connect (widget, "notify", G_CALLBACK (name_by_label), NULL);
    }
  return TRUE;
}

void
fit_menu_names_mend (void)
{
  if (fit_toolkit_bug_is_present (FIT_BUG_MENU_ITEMS_UNNAMED))
    g_signal_add_emission_hook (g_signal_lookup ("map", GTK_TYPE_WIDGET), 0, on_any_map, NULL,
                                NULL);
}
