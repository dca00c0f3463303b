#include "app/workarounds/fit-button-names.h"

#include "app/workarounds/fit-toolkit-bugs.h"

void
fit_button_names_take_label (GtkButton *button)
{
  GtkWidget *label = gtk_button_get_child (button);

  if (!fit_toolkit_bug_is_present (FIT_BUG_BUTTON_READ_TWICE) ||
      gtk_button_get_label (button) == NULL || !GTK_IS_LABEL (label))
    return;
  gtk_accessible_reset_relation (GTK_ACCESSIBLE (button), GTK_ACCESSIBLE_RELATION_LABELLED_BY);
  gtk_accessible_update_property (GTK_ACCESSIBLE (button), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                  gtk_label_get_text (GTK_LABEL (label)), -1);
}

GtkWidget *
fit_button_names_find_unnamed (GtkWidget *widget)
{
  return (GTK_IS_MENU_BUTTON (widget) || GTK_IS_DROP_DOWN (widget)) &&
                 fit_toolkit_bug_is_present (FIT_BUG_INNER_BUTTON_UNNAMED)
             ? gtk_widget_get_first_child (widget)
             : NULL;
}
