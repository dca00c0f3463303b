#include "app/form/rows/fit-boolean-control.h"

#include "app/widgets/fit-accessible.h"
#include "app/widgets/fit-style.h"
#include "app/widgets/fit-twin-label.h"
#include "base/fit-text.h"

typedef enum
{
  ANSWER_YES,
  ANSWER_NO,
  ANSWER_NOT_SET,
  ANSWER_MIXED,
  N_ANSWERS
} Answer;

struct _FitBooleanControl
{
  FitControl parent_instance;
  GtkToggleButton *buttons[N_ANSWERS];
};

G_DEFINE_FINAL_TYPE (FitBooleanControl, fit_boolean_control, FIT_TYPE_CONTROL)

static Answer
get_shown_answer (FitControl *control)
{
  const FitValue *value = fit_control_get_shown (control);

  if (fit_control_is_mixed (control))
    return ANSWER_MIXED;
  if (fit_value_is_empty (value))
    return ANSWER_NOT_SET;
  return value->items[0].number != 0 ? ANSWER_YES : ANSWER_NO;
}

static Answer
get_answer (FitControl *control)
{
  for (Answer answer = ANSWER_YES; answer < N_ANSWERS; answer++)
    if (gtk_toggle_button_get_active (FIT_BOOLEAN_CONTROL (control)->buttons[answer]))
      return answer;
  return ANSWER_NOT_SET;
}

static gboolean
is_dirty (FitControl *control)
{
  return get_answer (control) != get_shown_answer (control);
}

static const char *
get_label (Answer answer)
{
  const char *labels[N_ANSWERS] = { _ ("Yes"), _ ("No"), _ ("Not set"),
                                    fit_control_get_mixed_text () };

  return labels[answer];
}

static void
build (FitControl *control)
{
  FitBooleanControl *self = FIT_BOOLEAN_CONTROL (control);

  gtk_widget_add_css_class (GTK_WIDGET (self), "answers");
  for (guint i = 0; i < N_ANSWERS; i++)
    {
      GtkWidget *button = gtk_toggle_button_new_with_label ("");
      GtkLabel *label = GTK_LABEL (gtk_button_get_child (GTK_BUTTON (button)));

      self->buttons[i] = GTK_TOGGLE_BUTTON (button);
      if (i > 0)
        gtk_toggle_button_set_group (self->buttons[i], self->buttons[0]);
      FIT_SHOW_TWIN (label, get_label (i));
      gtk_label_set_justify (label, GTK_JUSTIFY_CENTER);
      gtk_label_set_ellipsize (label, PANGO_ELLIPSIZE_END);
      gtk_widget_set_hexpand (button, TRUE);
      fit_style_set_class (button, "unset", i >= ANSWER_NOT_SET);
      fit_style_set_class (button, "differs", i == ANSWER_MIXED);
      gtk_widget_set_visible (button, i != ANSWER_MIXED);
      fit_accessible_name_part (button, fit_control_get_setup (control)->label, get_label (i));
      fit_control_add_input (control, button);
      g_signal_connect_object (button, "clicked", G_CALLBACK (fit_control_emit_finished), self,
                               G_CONNECT_SWAPPED | G_CONNECT_AFTER);
      gtk_box_append (GTK_BOX (self), button);
    }
}

/* The focus stays with the answer that is given. */
static void
give_answer (FitBooleanControl *self, Answer answer)
{
  gtk_toggle_button_set_active (self->buttons[answer], TRUE);
  if (gtk_widget_get_focus_child (GTK_WIDGET (self)) != NULL)
    gtk_widget_grab_focus (GTK_WIDGET (self->buttons[answer]));
}

/* Like typed text, an answer that keys give is committed by going on, and Esc drops it. */
static void
type_answer (FitBooleanControl *self, Answer answer)
{
  give_answer (self, answer);
  fit_control_emit_typed (FIT_CONTROL (self));
}

/* A word that is no answer gives none. */
static void
take_letters (FitControl *control, const char *typed, GtkEventControllerKey *keys)
{
  Answer best = get_shown_answer (control);

  for (Answer answer = ANSWER_MIXED; *typed != '\0' && answer-- > ANSWER_YES;)
    {
      g_autofree char *key = fit_text_key (get_label (answer));

      if (g_str_has_prefix (key, typed))
        best = answer;
    }
  type_answer (FIT_BOOLEAN_CONTROL (control), best);
}

static gboolean
on_arrow (GtkWidget *widget, GVariant *step, gpointer user_data)
{
  FitControl *control = FIT_CONTROL (widget);
  int last = fit_control_is_mixed (control) ? ANSWER_MIXED : ANSWER_NOT_SET;
  int answer = (int) get_answer (control) + g_variant_get_int32 (step);

  type_answer (FIT_BOOLEAN_CONTROL (control), (Answer) CLAMP (answer, ANSWER_YES, last));
  return TRUE;
}

static void
show_value (FitControl *control, const FitValue *value)
{
  FitBooleanControl *self = FIT_BOOLEAN_CONTROL (control);

  gtk_widget_set_visible (GTK_WIDGET (self->buttons[ANSWER_MIXED]), fit_control_is_mixed (control));
  give_answer (self, get_shown_answer (control));
}

static gboolean
read_value (FitControl *control, FitValue **value, GError **error)
{
  FitScalar item = { .type = fit_control_get_setup (control)->spec.type,
                     .number = get_answer (control) == ANSWER_YES };

  if (get_answer (control) < ANSWER_NOT_SET)
    {
      *value = fit_value_new (FIT_VALUE_SINGLE);
      fit_value_append (*value, &item);
    }
  return TRUE;
}

static void
fit_boolean_control_class_init (FitBooleanControlClass *klass)
{
  FitControlClass *control_class = FIT_CONTROL_CLASS (klass);

  control_class->build = build;
  control_class->show_value = show_value;
  control_class->is_dirty = is_dirty;
  control_class->read = read_value;
  control_class->take_letters = take_letters;
  gtk_widget_class_add_binding (GTK_WIDGET_CLASS (klass), GDK_KEY_Left, 0, on_arrow, "i", -1);
  gtk_widget_class_add_binding (GTK_WIDGET_CLASS (klass), GDK_KEY_Right, 0, on_arrow, "i", 1);
}

static void
fit_boolean_control_init (FitBooleanControl *self)
{
}
