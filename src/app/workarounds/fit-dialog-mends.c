#include "app/workarounds/fit-dialog-mends.h"

#include "app/workarounds/fit-toolkit-bugs.h"

#define KEPT_CHOOSER "fit-kept-file-chooser"

static void
keep_wrapping_heading (GtkWidget *bin)
{
  gtk_widget_set_layout_manager (bin, gtk_bin_layout_new ());
  for (GtkWidget *label = gtk_widget_get_first_child (bin); label != NULL;
       label = gtk_widget_get_next_sibling (label))
    if (GTK_IS_LABEL (label))
      {
        gtk_widget_set_visible (label, gtk_label_get_wrap (GTK_LABEL (label)));
        gtk_widget_remove_css_class (label, "title-4");
        gtk_widget_add_css_class (label, "title-2");
      }
}

static void
mend_within (GtkWidget *widget)
{
  if (gtk_widget_has_css_class (widget, "heading-bin"))
    keep_wrapping_heading (widget);
  for (GtkWidget *child = gtk_widget_get_first_child (widget); child != NULL;
       child = gtk_widget_get_next_sibling (child))
    mend_within (child);
}

void
fit_dialog_mend_heading (AdwMessageDialog *dialog)
{
  if (fit_toolkit_bug_is_present (FIT_BUG_HEADING_MEASURED_TOO_NARROW))
    mend_within (GTK_WIDGET (dialog));
}

void
fit_dialog_mend_lifetime (GtkWindow *dialog)
{
  if (fit_toolkit_bug_is_present (FIT_BUG_DIALOG_USES_FREED_PARENT))
    gtk_window_set_transient_for (dialog, NULL);
}

static void
release_file_chooser (GObject *parent)
{
  g_object_set_data (parent, KEPT_CHOOSER, NULL);
}

void
fit_dialog_mend_file_chooser (GtkNativeDialog *chooser)
{
  GtkWindow *parent = gtk_native_dialog_get_transient_for (chooser);

  if (!fit_toolkit_bug_is_present (FIT_BUG_FILE_CHOOSER_USED_ONCE_FREED) || parent == NULL)
    return;
  /* The chooser must go while its parent still has a surface. */
  if (g_object_get_data (G_OBJECT (parent), KEPT_CHOOSER) == NULL)
    g_signal_connect (parent, "unrealize", G_CALLBACK (release_file_chooser), NULL);
  g_object_set_data_full (G_OBJECT (parent), KEPT_CHOOSER, g_object_ref (chooser), g_object_unref);
}
