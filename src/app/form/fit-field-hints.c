#include "app/form/fit-field-hints.h"

#include "app/form/fit-overrides-popover.h"
#include "app/form/rows/fit-side-button.h"
#include "app/widgets/fit-accessible.h"
#include "app/widgets/fit-plain-text.h"
#include "app/widgets/fit-style.h"
#include "app/widgets/fit-ui-file.h"
#include "base/fit-text.h"

struct _FitFieldHints
{
  GtkBox parent_instance;
  FitSubject *subject;
  char *key;

  GtkWidget *offer;
  GtkLabel *offer_label;
  GtkButton *use_button;
  GtkMenuButton *overrides_button;
  GtkLabel *overrides_label;
  GtkWidget *warning_icon;
  GtkWidget *masked_label;
  GtkButton *move_button;
  GtkButton *apply_button;
};

G_DEFINE_FINAL_TYPE (FitFieldHints, fit_field_hints, GTK_TYPE_BOX)

/* An exporter's fields are many, so theirs is left to the field's popover. */
static gboolean
is_for_the_type (FitSubject *subject, const FitField *field)
{
  const FitTerminal *only = fit_subject_get_only (subject);

  return only != NULL && field->definition != NULL && fit_override_can_move_to_type (only, field);
}

gboolean
fit_field_has_hints (FitSubject *subject, const FitField *field)
{
  return is_for_the_type (subject, field) || fit_subject_find_offer (subject, field->key) != NULL ||
         fit_subject_find_overrides (subject, field->key) != NULL;
}

static void
update_button (GtkButton *button, const char *action, const FitField *field, gboolean applies)
{
  gtk_widget_set_visible (GTK_WIDGET (button), applies);
  gtk_actionable_set_action_target (GTK_ACTIONABLE (button), "s", field->key);
  gtk_actionable_set_action_name (GTK_ACTIONABLE (button), action);
  fit_accessible_name_part (button, fit_field_get_label (field, NULL),
                            gtk_button_get_label (button));
}

static void
update_offer (FitFieldHints *self, const FitField *field)
{
  const FitFoundValue *offer = fit_subject_find_offer (self->subject, field->key);
  g_autofree char *source = NULL;
  g_autofree char *use = NULL;
  g_autofree char *value = NULL;
  g_autofree char *text = NULL;

  gtk_widget_set_visible (self->offer, offer != NULL);
  if (offer == NULL)
    return;
  source = fit_text_excerpt (fit_field_get_label (offer->source, NULL));
  value = fit_subject_quote_value (self->subject, field, offer->value);
  /* Translators: the file has a value for this empty field under another name, as in
   * "Found as Model: K1121". */
  text = g_strdup_printf (_ ("Found as %1$s: %2$s"), source, value);
  gtk_label_set_text (self->offer_label, text);
  update_button (self->use_button, "form.use-offer", field, TRUE);
  /* Translators: in a field's menu. %s is a value that was found under another name. */
  use = g_strdup_printf (_ ("Use “%s”"), value);
  fit_side_button_mark (self->use_button, use);
}

static char *
describe_overrides (FitFieldHints *self, const FitField *field, const FitOverrides *overrides)
{
  guint count = overrides->occurrences->len;
  guint n_installed = fit_subject_get_only (self->subject)->occurrences->len;
  g_autofree char *value = NULL;

  if (fit_field_is_filled (field))
    /* Translators: so many of a type's installed terminals have a value of their own. */
    return g_strdup_printf (_ ("Overridden on %1$u of %2$u installed"), count, n_installed);
  if (!overrides->agree)
    /* Translators: the type has no value, but so many of its installed terminals have. */
    return g_strdup_printf (_ ("Set on %1$u of %2$u installed"), count, n_installed);
  value = fit_subject_quote_value (self->subject, field, overrides->values->pdata[0]);
  /* Translators: the type has no value, but so many of its installed terminals have this one. */
  return g_strdup_printf (_ ("Set on %1$u of %2$u installed: %3$s"), count, n_installed, value);
}

static guint
count_differing (const FitField *field, const FitOverrides *overrides)
{
  guint count = 0;

  for (guint i = 0; fit_field_is_filled (field) && i < overrides->values->len; i++)
    count += !fit_value_equal (overrides->values->pdata[i], field->value);
  return count;
}

static void
update_overrides (FitFieldHints *self, const FitField *field, const FitOverrides *overrides)
{
  guint n_differing = overrides != NULL ? count_differing (field, overrides) : 0;
  g_autofree char *text = NULL;

  gtk_widget_set_visible (GTK_WIDGET (self->overrides_button), overrides != NULL);
  gtk_widget_set_visible (
      self->masked_label,
      n_differing > 0 && n_differing == fit_subject_get_only (self->subject)->occurrences->len);
  if (overrides == NULL)
    return;
  text = describe_overrides (self, field, overrides);
  gtk_label_set_text (self->overrides_label, text);
  fit_accessible_name_part (self->overrides_button, fit_field_get_label (field, NULL), text);
  fit_side_button_mark (self->overrides_button, text);
  gtk_widget_set_visible (self->warning_icon, n_differing > 0);
  fit_style_set_class (gtk_menu_button_get_child (self->overrides_button), "warning",
                       n_differing > 0);
}

void
fit_field_hints_update (FitFieldHints *self, FitSubject *subject, const FitField *field)
{
  const FitOverrides *overrides = fit_subject_find_overrides (subject, field->key);
  gboolean is_own = is_for_the_type (subject, field);
  gboolean is_filled = fit_field_is_filled (field);

  g_set_object (&self->subject, subject);
  g_free (self->key);
  self->key = g_strdup (field->key);
  gtk_menu_button_popdown (self->overrides_button);
  gtk_widget_set_visible (GTK_WIDGET (self), fit_field_has_hints (subject, field));
  update_offer (self, field);
  update_overrides (self, field, overrides);
  update_button (self->move_button, "form.move-to-type", field,
                 is_own || (overrides != NULL && !is_filled && overrides->are_movable));
  update_button (self->apply_button, "form.apply-to-all", field,
                 is_own || (overrides != NULL && is_filled));
}

static void
fill_popover (GtkMenuButton *button, gpointer user_data)
{
  FitFieldHints *self = user_data;

  fit_overrides_popover_attach (button, self->subject, self->key);
}

static void
fit_field_hints_finalize (GObject *object)
{
  g_clear_object (&FIT_FIELD_HINTS (object)->subject);
  g_free (FIT_FIELD_HINTS (object)->key);
  G_OBJECT_CLASS (fit_field_hints_parent_class)->finalize (object);
}

static void
fit_field_hints_class_init (FitFieldHintsClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = fit_field_hints_finalize;
}

static void
fit_field_hints_init (FitFieldHints *self)
{
  g_autoptr (GtkBuilder) builder =
      fit_ui_file_apply (self, FIT_TYPE_FIELD_HINTS, "form/field-hints");

  FIT_UI_FILE_BIND (builder, self, offer);
  FIT_UI_FILE_BIND (builder, self, offer_label);
  FIT_UI_FILE_BIND (builder, self, use_button);
  FIT_UI_FILE_BIND (builder, self, overrides_button);
  FIT_UI_FILE_BIND (builder, self, overrides_label);
  FIT_UI_FILE_BIND (builder, self, warning_icon);
  FIT_UI_FILE_BIND (builder, self, masked_label);
  FIT_UI_FILE_BIND (builder, self, move_button);
  FIT_UI_FILE_BIND (builder, self, apply_button);
  fit_plain_text_wrap_button (self->move_button);
  fit_plain_text_wrap_button (self->apply_button);
  fit_side_button_mark (self->move_button, _ ("Move to the Type"));
  fit_side_button_mark (self->apply_button, _ ("Apply to All Installed"));
  gtk_menu_button_set_create_popup_func (self->overrides_button, fill_popover, self, NULL);
}
