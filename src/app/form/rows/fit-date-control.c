#include "app/form/rows/fit-date-control.h"

#include "app/widgets/fit-calendar.h"
#include "app/widgets/fit-scroll.h"

struct _FitDateControl
{
  FitEntryControl parent_instance;
};

G_DEFINE_FINAL_TYPE (FitDateControl, fit_date_control, FIT_TYPE_ENTRY_CONTROL)

static void
fill_popover (GtkMenuButton *button, gpointer user_data)
{
  FitControl *control = user_data;
  g_autoptr (FitValue) typed = NULL;
  gboolean is_readable = fit_control_read (control, &typed, NULL);
  GtkWidget *calendar =
      fit_calendar_new (fit_value_get_text (is_readable ? typed : fit_control_get_shown (control)));

  g_signal_connect_object (calendar, "picked", G_CALLBACK (fit_entry_control_pick), control,
                           G_CONNECT_SWAPPED);
  fit_scroll_attach_popover (button, g_object_new (GTK_TYPE_POPOVER, "child", calendar, NULL));
}

static void
build (FitControl *control)
{
  /* Translators: a button. %s is the name of a field that holds a date. */
  g_autofree char *name =
      g_strdup_printf (_ ("%s, calendar"), fit_control_get_setup (control)->label);

  FIT_CONTROL_CLASS (fit_date_control_parent_class)->build (control);
  /* Translators: how to type a date. Keep the order: year, month, day. */
  fit_entry_control_set_placeholder (FIT_ENTRY_CONTROL (control), _ ("YYYY-MM-DD"));
  fit_entry_control_add_picker (FIT_ENTRY_CONTROL (control), "x-office-calendar-symbolic", name,
                                _ ("Choose a Date…"), fill_popover);
}

static void
fit_date_control_class_init (FitDateControlClass *klass)
{
  FIT_CONTROL_CLASS (klass)->build = build;
}

static void
fit_date_control_init (FitDateControl *self)
{
}
