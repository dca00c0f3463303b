#include "app/form/rows/fit-control.h"

#include "app/widgets/fit-accessible.h"
#include "app/widgets/fit-style.h"
#include "base/fit-facts.h"
#include "base/fit-text.h"

/* A longer pause between two letters begins another word. */
#define LETTER_PAUSE G_USEC_PER_SEC

typedef struct
{
  FitControlSetup setup;
  char *label;
  char *unit_name;
  FitValue *choices;
  FitValue *shown;
  gboolean is_mixed;
  GPtrArray *parts; /* FitControl, owned by their parent widgets */
  char *letters;
  gint64 letter_time;

  /* What screen readers are told. */
  GPtrArray *inputs; /* GtkWidget, likewise */
  char *error;
  char *summary;
  char *remarks;
  gboolean is_faulty;
} FitControlPrivate;

G_DEFINE_ABSTRACT_TYPE_WITH_PRIVATE (FitControl, fit_control, GTK_TYPE_BOX)

static guint typed_signal;
static guint finished_signal;

static GPtrArray *
get_parts (FitControl *self)
{
  FitControlPrivate *priv = fit_control_get_instance_private (self);

  return priv->parts;
}

static FitControl *
find_dirty_part (FitControl *self)
{
  GPtrArray *parts = get_parts (self);

  for (guint i = 0; i < parts->len; i++)
    if (fit_control_is_dirty (parts->pdata[i]))
      return parts->pdata[i];
  return NULL;
}

static gboolean
has_dirty_part (FitControl *self)
{
  return find_dirty_part (self) != NULL;
}

static void
describe_inputs (FitControl *self)
{
  FitControlPrivate *priv = fit_control_get_instance_private (self);
  g_autoptr (GString) description = g_string_new (priv->error);

  if (priv->error == NULL && !priv->is_faulty)
    fit_facts_append (description, priv->summary);
  if (priv->error == NULL)
    fit_facts_append (description, priv->remarks);
  for (guint i = 0; i < priv->inputs->len; i++)
    fit_accessible_set_standing (priv->inputs->pdata[i], description->str,
                                 priv->error != NULL || priv->is_faulty);
}

static gboolean
replace_text (char **text, const char *new_text)
{
  if (g_strcmp0 (*text, new_text) == 0)
    return FALSE;
  g_free (*text);
  *text = g_strdup (new_text);
  return TRUE;
}

static FitControl *
find_unreadable_part (FitControl *self)
{
  GPtrArray *parts = get_parts (self);

  for (guint i = 0; i < parts->len; i++)
    {
      g_autoptr (FitValue) value = NULL;

      if (!fit_control_read (parts->pdata[i], &value, NULL))
        return parts->pdata[i];
    }
  return NULL;
}

/* A part that cannot be read is to blame. Where all can, it is those that were changed. Returns
 * whether any is. */
static gboolean
blame_parts (FitControl *self, const char *message)
{
  GPtrArray *parts = get_parts (self);
  FitControl *unreadable = message != NULL ? find_unreadable_part (self) : NULL;

  for (guint i = 0; i < parts->len; i++)
    {
      FitControl *part = parts->pdata[i];
      gboolean is_to_blame = unreadable != NULL ? part == unreadable : fit_control_is_dirty (part);

      fit_control_set_error (part, is_to_blame ? message : NULL);
    }
  return unreadable != NULL || has_dirty_part (self);
}

static GVariant *
get_draft_of_parts (FitControl *self)
{
  GPtrArray *parts = get_parts (self);
  GVariantBuilder drafts;

  g_variant_builder_init (&drafts, G_VARIANT_TYPE ("av"));
  for (guint i = 0; i < parts->len; i++)
    g_variant_builder_add (&drafts, "v", fit_control_get_draft (parts->pdata[i]));
  return g_variant_builder_end (&drafts);
}

static void
set_draft_of_parts (FitControl *self, GVariant *draft)
{
  GPtrArray *parts = get_parts (self);

  for (guint i = 0; i < parts->len && i < g_variant_n_children (draft); i++)
    {
      g_autoptr (GVariant) of_part = NULL;

      g_variant_get_child (draft, i, "v", &of_part);
      fit_control_set_draft (parts->pdata[i], of_part);
    }
}

static void
pass_on_finished (FitControl *self, FitControl *part)
{
  fit_control_emit_finished (self);
}

static void
fit_control_finalize (GObject *object)
{
  FitControlPrivate *priv = fit_control_get_instance_private (FIT_CONTROL (object));

  g_free (priv->label);
  g_free (priv->unit_name);
  fit_value_free (priv->choices);
  fit_value_free (priv->shown);
  g_ptr_array_unref (priv->parts);
  g_ptr_array_unref (priv->inputs);
  g_free (priv->letters);
  g_free (priv->error);
  g_free (priv->summary);
  g_free (priv->remarks);
  G_OBJECT_CLASS (fit_control_parent_class)->finalize (object);
}

static void
fit_control_class_init (FitControlClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = fit_control_finalize;
  klass->is_dirty = has_dirty_part;

  klass->get_draft = get_draft_of_parts;
  klass->set_draft = set_draft_of_parts;
  klass->part_finished = pass_on_finished;

  typed_signal = g_signal_new ("typed", FIT_TYPE_CONTROL, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                               G_TYPE_NONE, 0);
  finished_signal = g_signal_new ("finished", FIT_TYPE_CONTROL, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                  NULL, G_TYPE_NONE, 0);
}

static void
fit_control_init (FitControl *self)
{
  FitControlPrivate *priv = fit_control_get_instance_private (self);

  priv->parts = g_ptr_array_new ();
  priv->inputs = g_ptr_array_new ();
}

FitControl *
fit_control_new (GType type, const FitControlSetup *setup)
{
  FitControl *self = g_object_new (type, "hexpand", TRUE, NULL);
  FitControlPrivate *priv = fit_control_get_instance_private (self);

  priv->setup = *setup;
  priv->setup.label = priv->label = g_strdup (setup->label);
  priv->setup.unit_name = priv->unit_name = g_strdup (setup->unit_name);
  priv->setup.spec.choices = priv->choices = fit_value_copy (setup->spec.choices);
  priv->setup.spec.concept_name = g_intern_string (setup->spec.concept_name);
  FIT_CONTROL_GET_CLASS (self)->build (self);
  return self;
}

const FitControlSetup *
fit_control_get_setup (FitControl *self)
{
  FitControlPrivate *priv = fit_control_get_instance_private (self);

  return &priv->setup;
}

static void
show (FitControl *self, const FitValue *value, gboolean is_mixed)
{
  FitControlPrivate *priv = fit_control_get_instance_private (self);
  G_GNUC_UNUSED g_autoptr (FitValue) previous = priv->shown;

  priv->shown = fit_value_copy (value);
  priv->is_mixed = is_mixed;
  g_clear_pointer (&priv->letters, g_free);
  fit_style_set_class (self, "mixed", is_mixed);
  FIT_CONTROL_GET_CLASS (self)->show_value (self, priv->shown);
}

void
fit_control_show_value (FitControl *self, const FitValue *value)
{
  show (self, value, FALSE);
}

void
fit_control_show_mixed (FitControl *self)
{
  show (self, NULL, TRUE);
}

gboolean
fit_control_is_mixed (FitControl *self)
{
  FitControlPrivate *priv = fit_control_get_instance_private (self);

  return priv->is_mixed;
}

const char *
fit_control_get_mixed_text (void)
{
  /* Translators: in place of a field's value, where the selected terminals differ. Keep it short.
   */
  return _ ("Mixed");
}

const FitValue *
fit_control_get_shown (FitControl *self)
{
  FitControlPrivate *priv = fit_control_get_instance_private (self);

  return priv->shown;
}

gboolean
fit_control_is_dirty (FitControl *self)
{
  return FIT_CONTROL_GET_CLASS (self)->is_dirty (self);
}

gboolean
fit_control_read (FitControl *self, FitValue **value, GError **error)
{
  *value = NULL;
  if (fit_control_is_dirty (self))
    return FIT_CONTROL_GET_CLASS (self)->read (self, value, error);
  *value = fit_value_copy (fit_control_get_shown (self));
  return TRUE;
}

void
fit_control_set_error (FitControl *self, const char *message)
{
  FitControlPrivate *priv = fit_control_get_instance_private (self);

  if (blame_parts (self, message))
    message = NULL;
  fit_style_set_class (self, "invalid", message != NULL);
  if (replace_text (&priv->error, message))
    describe_inputs (self);
}

void
fit_control_set_remarks (FitControl *self, const char *remarks, gboolean is_faulty)
{
  FitControlPrivate *priv = fit_control_get_instance_private (self);

  if (!replace_text (&priv->remarks, remarks) && priv->is_faulty == is_faulty)
    return;
  priv->is_faulty = is_faulty;
  describe_inputs (self);
  for (guint i = 0; i < priv->parts->len; i++)
    fit_control_set_remarks (priv->parts->pdata[i], remarks, is_faulty);
}

void
fit_control_add_input (FitControl *self, gpointer widget)
{
  FitControlPrivate *priv = fit_control_get_instance_private (self);

  g_ptr_array_add (priv->inputs, widget);
}

void
fit_control_set_summary (FitControl *self, const char *summary)
{
  FitControlPrivate *priv = fit_control_get_instance_private (self);

  if (replace_text (&priv->summary, summary))
    describe_inputs (self);
}

GVariant *
fit_control_get_draft (FitControl *self)
{
  return FIT_CONTROL_GET_CLASS (self)->get_draft (self);
}

void
fit_control_set_draft (FitControl *self, GVariant *draft)
{
  FIT_CONTROL_GET_CLASS (self)->set_draft (self, draft);
}

void
fit_control_list_stops (FitControl *self, GPtrArray *stops)
{
  FitControlPrivate *priv = fit_control_get_instance_private (self);

  for (guint i = 0; i < priv->parts->len; i++)
    fit_control_list_stops (priv->parts->pdata[i], stops);
  /* Of several answers, the one that is given. */
  for (guint i = 0; i < priv->inputs->len; i++)
    {
      gpointer input = priv->inputs->pdata[i];

      if (gtk_widget_is_visible (input) &&
          (!GTK_IS_TOGGLE_BUTTON (input) || gtk_toggle_button_get_active (input)))
        g_ptr_array_add (stops, input);
    }
}

void
fit_control_focus (FitControl *self)
{
  g_autoptr (GPtrArray) stops = g_ptr_array_new ();
  FitControl *part = find_dirty_part (self);

  fit_control_list_stops (self, stops);
  if (part != NULL)
    fit_control_focus (part);
  else if (gtk_widget_get_focus_child (GTK_WIDGET (self)) == NULL && stops->len > 0)
    gtk_widget_grab_focus (stops->pdata[0]);
}

gboolean
fit_control_take_letter (FitControl *self, gunichar letter, GtkEventControllerKey *keys)
{
  FitControlPrivate *priv = fit_control_get_instance_private (self);
  gint64 now = g_get_monotonic_time ();
  gboolean goes_on = priv->letters != NULL && now - priv->letter_time < LETTER_PAUSE;
  g_autoptr (GString) letters = g_string_new (goes_on ? priv->letters : NULL);
  g_autofree char *typed = NULL;

  /* A space presses the button, unless it stands between two words. */
  if (FIT_CONTROL_GET_CLASS (self)->take_letters == NULL || (letter == ' ' && !goes_on))
    return FALSE;
  replace_text (&priv->letters, g_string_append_unichar (letters, letter)->str);
  priv->letter_time = now;
  typed = fit_text_key (letters->str);
  FIT_CONTROL_GET_CLASS (self)->take_letters (self, typed, keys);
  return TRUE;
}

void
fit_control_emit_typed (FitControl *self)
{
  g_signal_emit (self, typed_signal, 0);
}

void
fit_control_emit_finished (FitControl *self)
{
  g_signal_emit (self, finished_signal, 0);
}

FitControlSetup
fit_control_get_item_setup (FitControl *self, guint index, const char *label)
{
  FitControlSetup setup = *fit_control_get_setup (self);

  setup.spec.type = fit_value_spec_get_item_type (&setup.spec, index);
  setup.spec.second_type = NULL;
  setup.spec.kind = FIT_VALUE_SINGLE;
  setup.label = label;
  return setup;
}

static void
on_part_finished (FitControl *part, FitControl *self)
{
  FIT_CONTROL_GET_CLASS (self)->part_finished (self, part);
}

void
fit_control_add_part (FitControl *self, FitControl *part)
{
  FitControlPrivate *priv = fit_control_get_instance_private (self);

  g_ptr_array_add (priv->parts, part);
  fit_control_set_remarks (part, priv->remarks, priv->is_faulty);
  g_signal_connect_object (part, "typed", G_CALLBACK (fit_control_emit_typed), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (part, "finished", G_CALLBACK (on_part_finished), self, 0);
}

void
fit_control_remove_part (FitControl *self, FitControl *part)
{
  g_signal_handlers_disconnect_by_data (part, self);
  g_ptr_array_remove (get_parts (self), part);
}

void
fit_control_show_item (FitControl *self, const FitValue *value, guint index)
{
  g_autoptr (FitValue) item = NULL;

  if (value != NULL && index < value->n_items && value->items[index].type != NULL)
    {
      item = fit_value_new (FIT_VALUE_SINGLE);
      fit_value_append (item, &value->items[index]);
    }
  fit_control_show_value (self, item);
}

gboolean
fit_control_read_item (FitControl *self, FitValue *value, GError **error)
{
  static const FitScalar empty = { 0 };
  g_autoptr (FitValue) item = NULL;

  if (!fit_control_read (self, &item, error))
    return FALSE;
  fit_value_append (value, fit_value_is_empty (item) ? &empty : &item->items[0]);
  return TRUE;
}
