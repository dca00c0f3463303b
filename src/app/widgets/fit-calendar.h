/* A month to pick a day from. GtkCalendar takes its words from the locale, which need not be
 * installed for the language that the window is in.
 *
 * Signal: picked (const char *date), as in 2026-03-31. */

#pragma once

#include <gtk/gtk.h>

G_BEGIN_DECLS

#define FIT_TYPE_CALENDAR (fit_calendar_get_type ())
G_DECLARE_FINAL_TYPE (FitCalendar, fit_calendar, FIT, CALENDAR, GtkBox)

/* Opens at @date, or at today if that is NULL or no date. */
GtkWidget *fit_calendar_new (const char *date);

G_END_DECLS
