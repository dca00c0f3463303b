#include "app/form/rows/fit-entry-control.h"

#include "app/form/rows/fit-side-button.h"
#include "app/widgets/fit-accessible.h"
#include "app/widgets/fit-plain-text.h"
#include "app/widgets/fit-tooltip.h"
#include "app/widgets/fit-ui-file.h"
#include "base/fit-facts.h"

typedef struct
{
  GtkEntry *entry;
  GtkLabel *unit;
  GtkMenuButton *picker;
  char *shown_text;
  char *placeholder;
  gboolean is_showing;
} FitEntryControlPrivate;

G_DEFINE_TYPE_WITH_PRIVATE (FitEntryControl, fit_entry_control, FIT_TYPE_CONTROL)

static FitEntryControlPrivate *
get_private (gpointer self)
{
  return fit_entry_control_get_instance_private (self);
}

static const char *
get_text (FitControl *control)
{
  return gtk_editable_get_text (GTK_EDITABLE (get_private (control)->entry));
}

static void
on_changed (FitControl *control)
{
  if (!get_private (control)->is_showing)
    fit_control_emit_typed (control);
}

static void
on_activate (GtkWidget *entry)
{
  gtk_widget_activate_action (entry, "form.next-field", NULL);
}

static void
update_summary (FitControl *control)
{
  g_autoptr (GString) summary =
      g_string_new (fit_control_is_mixed (control) ? fit_control_get_mixed_text () : NULL);
  const char *unit = gtk_label_get_text (get_private (control)->unit);

  /* The name of a duration's part ends in its unit. */
  if (g_strcmp0 (unit, fit_control_get_setup (control)->unit_name) != 0 ||
      !g_str_has_suffix (fit_control_get_setup (control)->label, unit))
    fit_facts_append (summary, unit);
  fit_control_set_summary (control, summary->str);
}

static void
update_placeholder (FitControl *control)
{
  FitEntryControlPrivate *priv = get_private (control);

  gtk_entry_set_placeholder_text (priv->entry, fit_control_is_mixed (control)
                                                   ? fit_control_get_mixed_text ()
                                                   : priv->placeholder);
}

static void
build (FitControl *control)
{
  FitEntryControlPrivate *priv = get_private (control);
  const FitControlSetup *setup = fit_control_get_setup (control);
  g_autoptr (GtkBuilder) builder =
      fit_ui_file_apply (control, FIT_TYPE_ENTRY_CONTROL, "form/rows/entry-control");

  FIT_UI_FILE_BIND (builder, priv, entry);
  FIT_UI_FILE_BIND (builder, priv, unit);
  fit_accessible_set_name (priv->entry, setup->label);
  fit_control_add_input (control, priv->entry);
  fit_entry_control_set_placeholder (FIT_ENTRY_CONTROL (control), _ ("Not set"));
  if (fit_data_type_is_numeric (setup->spec.type))
    {
      const FitUnit *unit = fit_notation_get_unit (&setup->notation, setup->spec.type);

      fit_plain_text_show (priv->unit, unit != NULL ? unit->symbol : setup->unit_name);
      gtk_widget_add_css_class (GTK_WIDGET (priv->entry), "numeric");
    }
  g_signal_connect_object (priv->entry, "changed", G_CALLBACK (on_changed), control,
                           G_CONNECT_SWAPPED);
  g_signal_connect (priv->entry, "activate", G_CALLBACK (on_activate), NULL);
}

static char *
format_value (FitControl *control, const FitValue *value)
{
  const FitControlSetup *setup = fit_control_get_setup (control);

  /* Text is edited as it is stored, with any line breaks that it has. */
  if (fit_value_get_text (value) != NULL)
    return g_strdup (fit_value_get_text (value));
  return fit_value_format (&setup->spec, value, &setup->notation);
}

static void
show_value (FitControl *control, const FitValue *value)
{
  FitEntryControlPrivate *priv = get_private (control);
  g_autofree char *text = format_value (control, value);

  priv->is_showing = TRUE;
  if (!g_str_equal (get_text (control), text))
    {
      gtk_editable_set_text (GTK_EDITABLE (priv->entry), text);
      if (gtk_widget_get_focus_child (GTK_WIDGET (control)) != NULL)
        gtk_editable_set_position (GTK_EDITABLE (priv->entry), -1);
    }
  priv->is_showing = FALSE;
  update_placeholder (control);
  update_summary (control);

  /* Read back, because an entry cuts very long text, which must not count as an edit. */
  g_free (priv->shown_text);
  priv->shown_text = g_strdup (get_text (control));
  gtk_editable_set_editable (GTK_EDITABLE (priv->entry), g_str_equal (priv->shown_text, text));
}

static gboolean
is_dirty (FitControl *control)
{
  return !g_str_equal (get_text (control), get_private (control)->shown_text);
}

static gboolean
read_value (FitControl *control, FitValue **value, GError **error)
{
  const FitControlSetup *setup = fit_control_get_setup (control);

  return fit_value_parse (&setup->spec, get_text (control), &setup->notation, value, error);
}

static GVariant *
get_draft (FitControl *control)
{
  return g_variant_new ("ms", is_dirty (control) ? get_text (control) : NULL);
}

static void
set_draft (FitControl *control, GVariant *draft)
{
  const char *text;

  g_variant_get (draft, "m&s", &text);
  if (text != NULL)
    gtk_editable_set_text (GTK_EDITABLE (get_private (control)->entry), text);
}

static void
fit_entry_control_finalize (GObject *object)
{
  g_free (get_private (object)->shown_text);
  g_free (get_private (object)->placeholder);
  G_OBJECT_CLASS (fit_entry_control_parent_class)->finalize (object);
}

static void
fit_entry_control_class_init (FitEntryControlClass *klass)
{
  FitControlClass *control_class = FIT_CONTROL_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = fit_entry_control_finalize;
  control_class->build = build;
  control_class->show_value = show_value;
  control_class->is_dirty = is_dirty;
  control_class->read = read_value;

  control_class->get_draft = get_draft;
  control_class->set_draft = set_draft;
}

static void
fit_entry_control_init (FitEntryControl *self)
{
  get_private (self)->shown_text = g_strdup ("");
}

void
fit_entry_control_set_placeholder (FitEntryControl *self, const char *text)
{
  g_free (get_private (self)->placeholder);
  get_private (self)->placeholder = g_strdup (text);
  update_placeholder (FIT_CONTROL (self));
}

void
fit_entry_control_add_picker (FitEntryControl *self, const char *icon_name, const char *name,
                              const char *label, GtkMenuButtonCreatePopupFunc fill)
{
  FitEntryControlPrivate *priv = get_private (self);

  priv->picker =
      g_object_new (GTK_TYPE_MENU_BUTTON, "icon-name", icon_name, "has-frame", FALSE, NULL);
  fit_accessible_set_name (priv->picker, name);
  fit_tooltip_set (priv->picker, label);
  fit_side_button_mark (priv->picker, label);
  gtk_menu_button_set_create_popup_func (priv->picker, fill, self, NULL);
  gtk_box_append (GTK_BOX (self), GTK_WIDGET (priv->picker));
}

void
fit_entry_control_pick (FitEntryControl *self, const char *text)
{
  FitEntryControlPrivate *priv = get_private (self);

  gtk_editable_set_text (GTK_EDITABLE (priv->entry), text);
  gtk_menu_button_popdown (priv->picker);
  gtk_widget_grab_focus (GTK_WIDGET (priv->entry));
  fit_control_emit_finished (FIT_CONTROL (self));
}
