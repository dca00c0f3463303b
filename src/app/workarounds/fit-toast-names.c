#include "app/workarounds/fit-toast-names.h"

#include "app/workarounds/fit-toolkit-bugs.h"
#include "base/fit-i18n.h"

static void
name_close_buttons (GListModel *children, guint position, guint removed, guint added)
{
  for (guint i = position; i < position + added; i++)
    {
      g_autoptr (GtkWidget) child = g_list_model_get_item (children, i);
      GtkWidget *button = gtk_widget_get_last_child (child);

      if (g_str_equal (gtk_widget_get_css_name (child), "toast") && GTK_IS_BUTTON (button))
        gtk_accessible_update_property (GTK_ACCESSIBLE (button), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                        _ ("Dismiss"), -1);
    }
}

/* A toast that had to wait, or to make way, gets its widget only when its turn comes. */
void
fit_toast_names_mend (AdwToastOverlay *overlay)
{
  GListModel *children;

  if (!fit_toolkit_bug_is_present (FIT_BUG_TOAST_BUTTON_UNNAMED))
    return;
  children = gtk_widget_observe_children (GTK_WIDGET (overlay));
  g_signal_connect (children, "items-changed", G_CALLBACK (name_close_buttons), NULL);
  g_object_set_data_full (G_OBJECT (overlay), "fit-toast-names", children, g_object_unref);
}
