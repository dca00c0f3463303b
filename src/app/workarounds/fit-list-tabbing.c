#include "app/workarounds/fit-list-tabbing.h"

#include "app/workarounds/fit-toolkit-bugs.h"

/* GTK_LIST_TAB_ITEM, which older headers lack. */
#define TAB_ITEM 1

static gboolean
on_key_pressed (GtkWidget *list, guint key, guint code, GdkModifierType modifiers)
{
  GtkWidget *line = gtk_widget_get_focus_child (list);
  GtkWidget *contents = line != NULL ? gtk_widget_get_first_child (line) : NULL;
  GtkDirectionType direction =
      (modifiers & GDK_SHIFT_MASK) != 0 ? GTK_DIR_TAB_BACKWARD : GTK_DIR_TAB_FORWARD;

  if (key != GDK_KEY_Tab && key != GDK_KEY_ISO_Left_Tab)
    return GDK_EVENT_PROPAGATE;
  if (direction == GTK_DIR_TAB_FORWARD && contents != NULL &&
      gtk_widget_child_focus (contents, direction))
    return GDK_EVENT_STOP;
  gtk_widget_set_can_focus (list, FALSE);
  g_signal_emit_by_name (gtk_widget_get_root (list), "move-focus", direction);
  gtk_widget_set_can_focus (list, TRUE);
  return GDK_EVENT_STOP;
}

void
fit_list_tabbing_mend (GtkListView *list)
{
  GtkEventController *keys;

  if (!fit_toolkit_bug_is_present (FIT_BUG_TAB_STOPS_AT_EACH_LINE))
    {
      g_object_set (list, "tab-behavior", TAB_ITEM, NULL);
      return;
    }
  keys = gtk_event_controller_key_new ();
  gtk_event_controller_set_propagation_phase (keys, GTK_PHASE_CAPTURE);
  g_signal_connect_swapped (keys, "key-pressed", G_CALLBACK (on_key_pressed), list);
  gtk_widget_add_controller (GTK_WIDGET (list), keys);
}
