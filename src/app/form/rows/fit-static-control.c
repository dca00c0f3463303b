#include "app/form/rows/fit-static-control.h"

#include "app/widgets/fit-style.h"
#include "app/widgets/fit-twin-label.h"

struct _FitStaticControl
{
  FitControl parent_instance;
  GtkLabel *label;
};

G_DEFINE_FINAL_TYPE (FitStaticControl, fit_static_control, FIT_TYPE_CONTROL)

static void
build (FitControl *control)
{
  FitStaticControl *self = FIT_STATIC_CONTROL (control);

  self->label = g_object_new (GTK_TYPE_LABEL, "selectable", TRUE, "wrap", TRUE, "wrap-mode",
                              PANGO_WRAP_WORD_CHAR, "lines", 6, "ellipsize", PANGO_ELLIPSIZE_END,
                              "xalign", 0.0, "hexpand", TRUE, NULL);
  gtk_widget_add_css_class (GTK_WIDGET (self->label), "static-value");
  fit_control_add_input (control, self->label);
  fit_control_set_summary (control, fit_control_get_setup (control)->label);
  gtk_box_append (GTK_BOX (self), GTK_WIDGET (self->label));
}

static void
show_value (FitControl *control, const FitValue *value)
{
  FitStaticControl *self = FIT_STATIC_CONTROL (control);
  const FitControlSetup *setup = fit_control_get_setup (control);
  FitNotation notation = setup->notation;
  g_autofree char *text = NULL;
  g_autofree char *second = NULL;

  notation.unit_is_named = FALSE;
  text = fit_value_format (&setup->spec, value, &notation);
  second = fit_twin_label_format_value (&setup->spec, value, &notation);
  if (fit_control_is_mixed (control))
    FIT_SHOW_TWIN (self->label, fit_control_get_mixed_text ());
  else if (value == NULL)
    FIT_SHOW_TWIN (self->label, _ ("Not set"));
  else
    fit_twin_label_show (self->label, text, second);
  fit_style_set_class (self->label, "dim-label", value == NULL);
}

static void
fit_static_control_class_init (FitStaticControlClass *klass)
{
  FIT_CONTROL_CLASS (klass)->build = build;
  FIT_CONTROL_CLASS (klass)->show_value = show_value;
}

static void
fit_static_control_init (FitStaticControl *self)
{
}
