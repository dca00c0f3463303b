#include "app/form/rows/fit-choice-control.h"

#include "app/widgets/fit-accessible.h"
#include "app/widgets/fit-scroll.h"
#include "app/widgets/fit-style.h"
#include "app/widgets/fit-twin-label.h"
#include "app/widgets/fit-ui-file.h"
#include "base/fit-text.h"

struct _FitChoiceControl
{
  FitControl parent_instance;
  GtkMenuButton *button;
  GtkLabel *summary;
  FitValue *chosen;
  gboolean shows_mixed; /* until something is picked, be it "Not set" */

  /* The popover is made when it opens. */
  GtkBox *options; /* "Not set", then a button for each of @offered */
  GtkCheckButton *several;
  FitValue *offered;
};

G_DEFINE_FINAL_TYPE (FitChoiceControl, fit_choice_control, FIT_TYPE_CONTROL)

static void
update_marks (FitChoiceControl *self)
{
  GtkWidget *option = gtk_widget_get_first_child (GTK_WIDGET (self->options));

  for (guint i = 0; option != NULL; option = gtk_widget_get_next_sibling (option), i++)
    {
      gboolean is_chosen = i == 0 ? self->chosen->n_items == 0 && !self->shows_mixed
                                  : fit_value_contains (self->chosen, &self->offered->items[i - 1]);

      gtk_toggle_button_set_active (GTK_TOGGLE_BUTTON (option), is_chosen);
    }
}

static void
set_chosen (FitChoiceControl *self, const FitValue *value)
{
  const FitControlSetup *setup = fit_control_get_setup (FIT_CONTROL (self));
  g_autofree char *text = fit_value_format (&setup->spec, value, &setup->notation);
  g_autofree char *second = fit_twin_label_format_value (&setup->spec, value, &setup->notation);
  gboolean is_empty = fit_value_is_empty (value);

  fit_value_free (self->chosen);
  self->chosen = is_empty ? fit_value_new (FIT_VALUE_ENUMERATED) : fit_value_copy (value);
  if (self->shows_mixed)
    FIT_SHOW_TWIN (self->summary, fit_control_get_mixed_text ());
  else if (is_empty)
    FIT_SHOW_TWIN (self->summary, _ ("Not set"));
  else
    fit_twin_label_show (self->summary, text, second);
  fit_style_set_class (self->summary, "dim-label", is_empty);
  fit_control_set_summary (FIT_CONTROL (self), gtk_label_get_text (self->summary));
  if (self->options != NULL)
    update_marks (self);
}

static const FitScalar *
find_offered (FitChoiceControl *self, GtkWidget *option)
{
  guint position = 0;

  while ((option = gtk_widget_get_prev_sibling (option)) != NULL)
    position++;
  return position > 0 ? &self->offered->items[position - 1] : NULL;
}

static void
on_option_clicked (GtkWidget *option, FitChoiceControl *self)
{
  const FitScalar *item = find_offered (self, option);
  gboolean adds = item != NULL && gtk_check_button_get_active (self->several);
  g_autoptr (FitValue) value = fit_value_new (FIT_VALUE_ENUMERATED);

  for (guint i = 0; adds && i < self->chosen->n_items; i++)
    if (!fit_scalar_equal (&self->chosen->items[i], item))
      fit_value_append (value, &self->chosen->items[i]);
  if (item != NULL && !(adds && fit_value_contains (self->chosen, item)))
    fit_value_append (value, item);

  self->shows_mixed = FALSE;
  set_chosen (self, value);
  if (!adds)
    gtk_menu_button_popdown (self->button);
  fit_control_emit_finished (FIT_CONTROL (self));
}

static void
add_option (FitChoiceControl *self, const char *text, const char *second)
{
  g_autoptr (GtkBuilder) builder = fit_ui_file_load ("form/rows/choice-option");
  GtkWidget *option = fit_ui_file_get (builder, "option");
  g_autofree char *line = fit_twin_label_join (text, second);

  fit_twin_label_show (fit_ui_file_get (builder, "label"), text, second);
  fit_accessible_set_name (option, line);
  g_signal_connect_object (option, "clicked", G_CALLBACK (on_option_clicked), self,
                           G_CONNECT_AFTER);
  gtk_box_append (self->options, option);
}

static void
focus_chosen (FitChoiceControl *self)
{
  GtkWidget *option = gtk_widget_get_first_child (GTK_WIDGET (self->options));

  while (option != NULL && !gtk_toggle_button_get_active (GTK_TOGGLE_BUTTON (option)))
    option = gtk_widget_get_next_sibling (option);
  if (option != NULL)
    gtk_widget_grab_focus (option);
}

static void
fill_popover (GtkMenuButton *button, gpointer user_data)
{
  FitChoiceControl *self = user_data;
  const FitControlSetup *setup = fit_control_get_setup (FIT_CONTROL (self));
  g_autoptr (GtkBuilder) builder = fit_ui_file_load ("form/rows/choice-popover");
  GtkWidget *popover = fit_ui_file_get (builder, "popover");

  FIT_UI_FILE_BIND (builder, self, options);
  FIT_UI_FILE_BIND (builder, self, several);
  gtk_widget_set_visible (fit_ui_file_get (builder, "footer"), !setup->takes_one_choice);
  gtk_check_button_set_active (self->several, self->chosen->n_items > 1);

  /* A value from outside the list is offered too, so that it can be kept or taken off. */
  fit_value_free (self->offered);
  self->offered = fit_value_copy (setup->spec.choices);
  for (guint i = 0; i < self->chosen->n_items; i++)
    if (!fit_value_contains (self->offered, &self->chosen->items[i]))
      fit_value_append (self->offered, &self->chosen->items[i]);

  add_option (self, _ ("Not set"), FIT_IN_SECOND_LANGUAGE (_ ("Not set")));
  for (guint i = 0; i < self->offered->n_items; i++)
    {
      const FitValue one = { FIT_VALUE_SINGLE, 1, &self->offered->items[i] };
      g_autofree char *text = fit_value_format (&setup->spec, &one, &setup->notation);
      g_autofree char *second = fit_twin_label_format_value (&setup->spec, &one, &setup->notation);

      add_option (self, text, second);
    }
  update_marks (self);
  gtk_widget_set_size_request (popover, gtk_widget_get_width (GTK_WIDGET (button)), -1);
  g_signal_connect_object (popover, "show", G_CALLBACK (focus_chosen), self,
                           G_CONNECT_SWAPPED | G_CONNECT_AFTER);
  fit_scroll_attach_popover (button, popover);
}

/* Like typed text, the choice is committed by going on, and Esc drops it. A label that is typed
 * whole wins over a longer one before it, and a word that is no label chooses nothing. */
static void
take_letters (FitControl *control, const char *typed, GtkEventControllerKey *keys)
{
  const FitControlSetup *setup = fit_control_get_setup (control);
  FitValue best = { FIT_VALUE_ENUMERATED };

  for (guint i = 0; *typed != '\0' && i < setup->spec.choices->n_items; i++)
    {
      const FitValue one = { FIT_VALUE_ENUMERATED, 1, &setup->spec.choices->items[i] };
      g_autofree char *label = fit_value_format (&setup->spec, &one, &setup->notation);
      g_autofree char *key = fit_text_key (label);

      if (best.n_items == 0 ? g_str_has_prefix (key, typed) : g_str_equal (key, typed))
        best = one;
    }
  FIT_CHOICE_CONTROL (control)->shows_mixed = best.n_items == 0 && fit_control_is_mixed (control);
  set_chosen (FIT_CHOICE_CONTROL (control),
              best.n_items > 0 ? &best : fit_control_get_shown (control));
  fit_control_emit_typed (control);
}

static void
build (FitControl *control)
{
  FitChoiceControl *self = FIT_CHOICE_CONTROL (control);
  g_autoptr (GtkBuilder) builder =
      fit_ui_file_apply (self, FIT_TYPE_CHOICE_CONTROL, "form/rows/choice-control");

  FIT_UI_FILE_BIND (builder, self, button);
  FIT_UI_FILE_BIND (builder, self, summary);
  /* A menu button centres its child in a box of its own. */
  gtk_widget_set_halign (gtk_widget_get_parent (gtk_menu_button_get_child (self->button)),
                         GTK_ALIGN_FILL);
  fit_accessible_set_name (self->button, fit_control_get_setup (control)->label);
  fit_control_add_input (control, self->button);
  gtk_menu_button_set_create_popup_func (self->button, fill_popover, self, NULL);
}

static void
show_value (FitControl *control, const FitValue *value)
{
  FIT_CHOICE_CONTROL (control)->shows_mixed = fit_control_is_mixed (control);
  set_chosen (FIT_CHOICE_CONTROL (control), value);
}

static gboolean
is_dirty (FitControl *control)
{
  const FitValue *chosen = FIT_CHOICE_CONTROL (control)->chosen;
  const FitValue *shown = fit_control_get_shown (control);

  if (fit_control_is_mixed (control))
    return !FIT_CHOICE_CONTROL (control)->shows_mixed;
  if (fit_value_is_empty (chosen) || fit_value_is_empty (shown))
    return fit_value_is_empty (chosen) != fit_value_is_empty (shown);
  return !fit_value_equal (chosen, shown);
}

static gboolean
read_value (FitControl *control, FitValue **value, GError **error)
{
  const FitValue *chosen = FIT_CHOICE_CONTROL (control)->chosen;

  *value = fit_value_is_empty (chosen) ? NULL : fit_value_copy (chosen);
  return TRUE;
}

static void
fit_choice_control_finalize (GObject *object)
{
  fit_value_free (FIT_CHOICE_CONTROL (object)->chosen);
  fit_value_free (FIT_CHOICE_CONTROL (object)->offered);
  G_OBJECT_CLASS (fit_choice_control_parent_class)->finalize (object);
}

static void
fit_choice_control_class_init (FitChoiceControlClass *klass)
{
  FitControlClass *control_class = FIT_CONTROL_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = fit_choice_control_finalize;
  control_class->build = build;
  control_class->show_value = show_value;
  control_class->is_dirty = is_dirty;
  control_class->read = read_value;
  control_class->take_letters = take_letters;
}

static void
fit_choice_control_init (FitChoiceControl *self)
{
  self->chosen = fit_value_new (FIT_VALUE_ENUMERATED);
}
