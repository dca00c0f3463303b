#include "app/form/fit-field-popover.h"

#include "app/form/fit-field-notes.h"
#include "app/form/rows/fit-control.h"
#include "app/form/rows/fit-side-button.h"
#include "app/widgets/fit-accessible.h"
#include "app/widgets/fit-plain-text.h"
#include "app/widgets/fit-scroll.h"
#include "app/widgets/fit-tooltip.h"
#include "app/widgets/fit-twin-label.h"
#include "app/widgets/fit-ui-file.h"
#include "base/fit-facts.h"
#include "base/fit-text.h"
#include "model/edit/fit-exporter-property.h"
#include "model/form/fit-fact.h"
#include "schema/fit-labels.h"

#define MAX_WIDTH_CHARS 36

static char *
describe_term (const FitField *field)
{
  const char *concept_name = field->spec.concept_name;
  const char *term =
      concept_name != NULL ? fit_label_standard_term (concept_name, NULL, NULL) : NULL;
  g_autofree char *term_key = term != NULL ? fit_text_key (term) : NULL;
  g_autofree char *label_key = fit_text_key (fit_field_get_label (field, NULL));

  if (term == NULL || g_str_equal (term_key, label_key))
    return NULL;
  return g_strdup_printf (_ ("The standard calls this “%s”."), term);
}

static void
show_help (GtkBuilder *builder, const FitField *field)
{
  static const char *const spoken[] = { "help", "description", "term", "filler", "full_name" };
  g_autoptr (GString) all = g_string_new (NULL);
  g_autofree char *term = describe_term (field);
  g_autofree char *full_name = fit_fact_name_places (field);
  const char *help = fit_field_get_help (field, NULL);
  g_autofree char *filler =
      field->is_placeholder ? fit_field_describe_irregularities (field) : NULL;
  GtkWidget *details = fit_ui_file_get (builder, "details");

  FIT_SHOW_TWIN (fit_ui_file_get (builder, "title"), fit_field_get_label (field, NULL));
  FIT_SHOW_TWIN (fit_ui_file_get (builder, "help"), fit_field_get_help (field, NULL));
  fit_plain_text_show_line (fit_ui_file_get (builder, "description"),
                            g_strcmp0 (field->description, help) != 0 ? field->description : NULL);
  fit_plain_text_show_line (fit_ui_file_get (builder, "term"), term);
  fit_plain_text_show_line (fit_ui_file_get (builder, "filler"), filler);
  fit_plain_text_show_line (fit_ui_file_get (builder, "full_name"), full_name);
  /* The help takes the focus, so a screen reader says it, and a stray Enter clears nothing. */
  for (gsize i = 0; i < G_N_ELEMENTS (spoken); i++)
    fit_facts_append (all, gtk_label_get_text (fit_ui_file_get (builder, spoken[i])));
  fit_accessible_name_part (details, fit_field_get_label (field, NULL), _ ("Help"));
  fit_accessible_set_description (details, all->str);
}

static GtkWidget *
add_item (GtkBox *items, const char *label)
{
  GtkWidget *text = g_object_new (GTK_TYPE_LABEL, "xalign", 0.0, "wrap", TRUE, "wrap-mode",
                                  PANGO_WRAP_WORD_CHAR, "max-width-chars", MAX_WIDTH_CHARS, NULL);
  GtkWidget *item = g_object_new (GTK_TYPE_BUTTON, "child", text, "has-frame", FALSE, NULL);

  fit_plain_text_show_line (GTK_LABEL (text), label);
  fit_accessible_set_name (item, gtk_label_get_text (GTK_LABEL (text)));
  gtk_box_append (items, item);
  gtk_widget_show (GTK_WIDGET (items));
  g_signal_connect_object (item, "clicked", G_CALLBACK (gtk_popover_popdown),
                           gtk_widget_get_ancestor (item, GTK_TYPE_POPOVER), G_CONNECT_SWAPPED);
  return item;
}

/* Without @field, the action takes no parameter. */
static GtkWidget *
add_action (GtkBox *items, const char *label, const char *action, const FitField *field)
{
  GtkWidget *item = add_item (items, label);

  if (field != NULL)
    gtk_actionable_set_action_target (GTK_ACTIONABLE (item), "s", field->key);
  gtk_actionable_set_action_name (GTK_ACTIONABLE (item), action);
  return item;
}

/* Of a control's own buttons, such as one for each row of a table, only that beside @focus. */
static void
add_side_buttons (GtkBox *items, GtkWidget *parent, GtkWidget *focus)
{
  for (GtkWidget *child = gtk_widget_get_first_child (parent); child != NULL;
       child = gtk_widget_get_next_sibling (child))
    {
      const char *label = fit_side_button_get_label (child);

      if (!gtk_widget_get_visible (child))
        continue;
      if (label == NULL)
        add_side_buttons (items, child, focus);
      else if (gtk_widget_get_ancestor (child, FIT_TYPE_CONTROL) == NULL ||
               (focus != NULL && gtk_widget_is_ancestor (focus, parent)))
        g_signal_connect_object (add_item (items, label), "clicked",
                                 G_CALLBACK (fit_side_button_press), child, G_CONNECT_SWAPPED);
    }
}

static void
add_value_actions (GtkBox *items, FitSubject *subject, const FitField *field)
{
  const FitTerminal *only = fit_subject_get_only (subject);

  /* Those of the standard's fields are side buttons. */
  if (only != NULL && field->definition == NULL && fit_override_can_move_to_type (only, field))
    {
      fit_tooltip_set (add_action (items, _ ("Move to the Type"), "form.move-to-type", field),
                       _ ("Give this value to the type. Installed terminals with another value of "
                          "their own keep it."));
      fit_tooltip_set (
          add_action (items, _ ("Apply to All Installed"), "form.apply-to-all", field),
          _ ("Make every installed terminal of the type show this value, in place of its own."));
    }
  /* An override has a side button that does the same, and says what then shows. */
  if (field->spec.kind != FIT_VALUE_COMPLEX && !field->is_read_only &&
      (field->origin == FIT_ORIGIN_OWN || field->is_stored) && !fit_field_is_override (field))
    add_action (items, _ ("Clear"), "field.clear", NULL);
}

static void
add_property_actions (GtkBox *items, FitSubject *subject, const FitField *field)
{
  if (!fit_exporter_property_is_field (field) ||
      fit_terminal_all_have_role (fit_subject_get_terminals (subject), FIT_ROLE_CANDIDATE))
    return;
  add_action (items, _ ("Rename Property…"), "win.rename-property", field);
  add_action (items, _ ("Move to a Standard Field…"), "win.move-property", field);
  add_action (items, _ ("Remove Property…"), "win.remove-property", field);
}

/* Unless an item has put it elsewhere. What was half typed stays as it was. */
static gboolean
give_focus_back (gpointer former)
{
  GtkWidget *focus =
      gtk_widget_get_mapped (former) ? gtk_root_get_focus (gtk_widget_get_root (former)) : NULL;
  GtkWidget *button = focus != NULL ? gtk_widget_get_ancestor (focus, GTK_TYPE_MENU_BUTTON) : NULL;

  if (!gtk_widget_get_mapped (former) ||
      (focus != NULL && (button == NULL || !gtk_widget_has_css_class (button, "field-more"))))
    return G_SOURCE_REMOVE;
  if (GTK_IS_TEXT (former))
    gtk_text_grab_focus_without_selecting (former);
  else
    gtk_widget_grab_focus (former);
  return G_SOURCE_REMOVE;
}

/* Newer releases of GTK go on to focus the button, so this waits, but not as long as the next key.
 */
static void
on_closed (GtkWidget *former)
{
  g_idle_add_full (G_PRIORITY_HIGH, give_focus_back, g_object_ref (former), g_object_unref);
}

void
fit_field_popover_attach (GtkMenuButton *button, GtkWidget *row, FitSubject *subject,
                          const FitField *field)
{
  g_autoptr (GtkBuilder) builder = fit_ui_file_load ("form/field-popover");
  GtkWidget *popover = fit_ui_file_get (builder, "popover");
  GtkWidget *focus = gtk_root_get_focus (gtk_widget_get_root (row));

  if (focus != NULL && (!gtk_widget_is_ancestor (focus, row) ||
                        gtk_widget_get_native (focus) != gtk_widget_get_native (row)))
    focus = NULL;
  show_help (builder, field);
  add_side_buttons (fit_ui_file_get (builder, "items"), row, focus);
  add_value_actions (fit_ui_file_get (builder, "items"), subject, field);
  add_property_actions (fit_ui_file_get (builder, "property_items"), subject, field);
  g_signal_connect_object (popover, "show", G_CALLBACK (gtk_widget_grab_focus),
                           fit_ui_file_get (builder, "details"),
                           G_CONNECT_SWAPPED | G_CONNECT_AFTER);
  if (focus != NULL)
    g_signal_connect_object (popover, "closed", G_CALLBACK (on_closed), focus, G_CONNECT_SWAPPED);
  fit_scroll_attach_popover (button, popover);
}
