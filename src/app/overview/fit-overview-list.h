/* A list of the Overview. It is filled anew whenever there is news, and keeps its rows, and with
 * them the keyboard's focus. */

#pragma once

#include <gtk/gtk.h>

G_BEGIN_DECLS

/* All but the title may be NULL. The texts are plain. */
typedef struct
{
  const char *icon;
  const char *style; /* the icon's class */
  const char *title;
  const char *detail;
  const char *figure; /* at the end, with its note beneath it */
  const char *note;
  const char *button; /* without one, the whole row leads to the action */
  gboolean is_suggested;
  const char *action;
  const char *target;
  const char *dismissal; /* the action of a second button, which makes the row go */
} FitOverviewLine;

/* Begin, add each line, and end. */
void fit_overview_list_begin (GtkListBox *list);
void fit_overview_list_add (GtkListBox *list, const FitOverviewLine *line);
/* In place of a line that does not apply, so that no row changes its meaning under the pointer. */
void fit_overview_list_skip (GtkListBox *list);
void fit_overview_list_end (GtkListBox *list);

G_END_DECLS
