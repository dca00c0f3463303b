#include "app/form/rows/fit-side-button.h"

#define LABEL_KEY "fit-side-button"

void
fit_side_button_mark (gpointer button, const char *label)
{
  g_object_set_data_full (button, LABEL_KEY, g_strdup (label), g_free);
}

const char *
fit_side_button_get_label (GtkWidget *widget)
{
  return g_object_get_data (G_OBJECT (widget), LABEL_KEY);
}

void
fit_side_button_press (GtkWidget *button)
{
  if (GTK_IS_MENU_BUTTON (button))
    gtk_menu_button_popup (GTK_MENU_BUTTON (button));
  else
    g_signal_emit_by_name (button, "clicked");
}
