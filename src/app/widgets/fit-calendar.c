#include "app/widgets/fit-calendar.h"

#include "app/widgets/fit-accessible.h"
#include "app/widgets/fit-style.h"
#include "app/widgets/fit-ui-file.h"
#include "base/fit-i18n.h"

#define N_WEEKDAYS 7
#define N_CELLS (6 * N_WEEKDAYS)

static const char *const month_names[] = {
  NC_ ("month", "January"), NC_ ("month", "February"), NC_ ("month", "March"),
  NC_ ("month", "April"),   NC_ ("month", "May"),      NC_ ("month", "June"),
  NC_ ("month", "July"),    NC_ ("month", "August"),   NC_ ("month", "September"),
  NC_ ("month", "October"), NC_ ("month", "November"), NC_ ("month", "December"),
};

static const char *const weekday_names[N_WEEKDAYS] = {
  NC_ ("weekday", "Mo"), NC_ ("weekday", "Tu"), NC_ ("weekday", "We"), NC_ ("weekday", "Th"),
  NC_ ("weekday", "Fr"), NC_ ("weekday", "Sa"), NC_ ("weekday", "Su"),
};

struct _FitCalendar
{
  GtkBox parent_instance;
  GtkLabel *title;
  GtkGrid *grid;
  GtkButton *cells[N_CELLS];
  GDateTime *month; /* its first day */
  char *chosen;
  gboolean has_had_focus;
};

G_DEFINE_FINAL_TYPE (FitCalendar, fit_calendar, GTK_TYPE_BOX)

static guint picked_signal;

/* 0 for Monday. */
static int
get_first_weekday (void)
{
  /* Translators: the day that a calendar's week starts on. Write Monday or Sunday, in English. */
  return g_str_equal (C_ ("first day of the week", "Monday"), "Sunday") ? N_WEEKDAYS - 1 : 0;
}

static char *
format_date (GDateTime *day)
{
  return g_strdup_printf ("%04d-%02d-%02d", g_date_time_get_year (day), g_date_time_get_month (day),
                          g_date_time_get_day_of_month (day));
}

/* NULL before the year 1 and after 9999. */
static GDateTime *
get_day_of_cell (FitCalendar *self, int cell)
{
  int lead = (g_date_time_get_day_of_week (self->month) - 1 - get_first_weekday () + N_WEEKDAYS) %
             N_WEEKDAYS;

  return g_date_time_add_days (self->month, cell - lead);
}

static void
update_cell (FitCalendar *self, int index, const char *today)
{
  GtkButton *cell = self->cells[index];
  g_autoptr (GDateTime) day = get_day_of_cell (self, index);
  g_autofree char *number = NULL;
  g_autofree char *date = NULL;

  gtk_widget_set_visible (GTK_WIDGET (cell), day != NULL);
  if (day == NULL)
    return;
  number = g_strdup_printf ("%d", g_date_time_get_day_of_month (day));
  date = format_date (day);
  gtk_button_set_label (cell, number);
  fit_accessible_set_name (cell, date);
  fit_style_set_class (cell, "dim-label",
                       g_date_time_get_month (day) != g_date_time_get_month (self->month));
  fit_style_set_class (cell, "today", g_str_equal (date, today));
  fit_style_set_class (cell, "chosen", g_strcmp0 (date, self->chosen) == 0);
}

static void
update (FitCalendar *self)
{
  g_autoptr (GDateTime) now = g_date_time_new_now_local ();
  g_autofree char *today = format_date (now);
  const char *month = fit_pgettext ("month", month_names[g_date_time_get_month (self->month) - 1]);
  /* Translators: a calendar's heading, as in "March 2026". */
  g_autofree char *title = g_strdup_printf (C_ ("month and year", "%1$s %2$d"), month,
                                            g_date_time_get_year (self->month));

  gtk_label_set_text (self->title, title);
  for (int i = 0; i < N_CELLS; i++)
    update_cell (self, i, today);
}

static void
move (GtkWidget *widget, const char *action, GVariant *months)
{
  FitCalendar *self = FIT_CALENDAR (widget);
  GDateTime *month = g_date_time_add_months (self->month, g_variant_get_int32 (months));

  if (month == NULL)
    return;
  g_date_time_unref (self->month);
  self->month = month;
  update (self);
}

static void
pick (FitCalendar *self, GDateTime *day)
{
  g_autofree char *date = format_date (day);

  g_signal_emit (self, picked_signal, 0, date);
}

static void
pick_today (GtkWidget *widget, const char *action, GVariant *parameter)
{
  g_autoptr (GDateTime) now = g_date_time_new_now_local ();

  pick (FIT_CALENDAR (widget), now);
}

static void
on_cell_clicked (GtkButton *cell, FitCalendar *self)
{
  g_autoptr (GDateTime) day = NULL;
  int index = 0;

  while (self->cells[index] != cell)
    index++;
  day = get_day_of_cell (self, index);
  pick (self, day);
}

static GtkWidget *
find_cell (FitCalendar *self, const char *css_class)
{
  for (int i = 0; i < N_CELLS; i++)
    if (gtk_widget_has_css_class (GTK_WIDGET (self->cells[i]), css_class))
      return GTK_WIDGET (self->cells[i]);
  return NULL;
}

/* The keyboard starts on the chosen day, or else on today. Tab stops at one day only, since the
 * arrow keys move between them. */
static gboolean
fit_calendar_focus (GtkWidget *widget, GtkDirectionType direction)
{
  FitCalendar *self = FIT_CALENDAR (widget);
  GtkWidget *days = GTK_WIDGET (self->grid);
  GtkWidget *start = find_cell (self, "chosen");
  gboolean is_tab = direction == GTK_DIR_TAB_FORWARD || direction == GTK_DIR_TAB_BACKWARD;
  gboolean has_moved;

  if (start == NULL)
    start = find_cell (self, "today");
  if (!self->has_had_focus && start != NULL)
    {
      self->has_had_focus = TRUE;
      return gtk_widget_grab_focus (start);
    }
  gtk_widget_set_can_focus (days, !is_tab || gtk_widget_get_focus_child (days) == NULL);
  has_moved = GTK_WIDGET_CLASS (fit_calendar_parent_class)->focus (widget, direction);
  gtk_widget_set_can_focus (days, TRUE);
  return has_moved;
}

static void
fit_calendar_finalize (GObject *object)
{
  g_date_time_unref (FIT_CALENDAR (object)->month);
  g_free (FIT_CALENDAR (object)->chosen);
  G_OBJECT_CLASS (fit_calendar_parent_class)->finalize (object);
}

static void
fit_calendar_class_init (FitCalendarClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = fit_calendar_finalize;
  GTK_WIDGET_CLASS (klass)->focus = fit_calendar_focus;
  gtk_widget_class_install_action (GTK_WIDGET_CLASS (klass), "calendar.move", "i", move);
  gtk_widget_class_install_action (GTK_WIDGET_CLASS (klass), "calendar.today", NULL, pick_today);
  picked_signal = g_signal_new ("picked", FIT_TYPE_CALENDAR, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                G_TYPE_NONE, 1, G_TYPE_STRING);
}

static void
fit_calendar_init (FitCalendar *self)
{
  g_autoptr (GtkBuilder) builder = fit_ui_file_apply (self, FIT_TYPE_CALENDAR, "widgets/calendar");

  FIT_UI_FILE_BIND (builder, self, title);
  FIT_UI_FILE_BIND (builder, self, grid);
  for (int i = 0; i < N_WEEKDAYS; i++)
    {
      GtkWidget *label = gtk_label_new (
          fit_pgettext ("weekday", weekday_names[(i + get_first_weekday ()) % N_WEEKDAYS]));

      gtk_widget_add_css_class (label, "caption-heading");
      gtk_widget_add_css_class (label, "dim-label");
      gtk_grid_attach (self->grid, label, i, 0, 1, 1);
    }
  for (int i = 0; i < N_CELLS; i++)
    {
      self->cells[i] = g_object_new (GTK_TYPE_BUTTON, "has-frame", FALSE, NULL);
      g_signal_connect_object (self->cells[i], "clicked", G_CALLBACK (on_cell_clicked), self, 0);
      gtk_grid_attach (self->grid, GTK_WIDGET (self->cells[i]), i % N_WEEKDAYS, 1 + i / N_WEEKDAYS,
                       1, 1);
    }
}

GtkWidget *
fit_calendar_new (const char *date)
{
  FitCalendar *self = g_object_new (FIT_TYPE_CALENDAR, NULL);
  g_autofree char *noon = g_strconcat (date != NULL ? date : "", "T12:00:00Z", NULL);
  g_autoptr (GDateTime) day = g_date_time_new_from_iso8601 (noon, NULL);

  if (day == NULL)
    day = g_date_time_new_now_local ();
  self->chosen = g_strdup (date);
  self->month =
      g_date_time_new_utc (g_date_time_get_year (day), g_date_time_get_month (day), 1, 0, 0, 0);
  update (self);
  return GTK_WIDGET (self);
}
