/* What each part of the Overview says. Each may be called again, and then only changes what
 * differs.
 */

#pragma once

#include <gtk/gtk.h>

#include "session/overview/fit-overview.h"

G_BEGIN_DECLS

/* A tile for each kind. */
void fit_overview_sections_show_kinds (GtkWidget *tiles, const FitInventory *inventory);
void fit_overview_sections_show_steps (GtkListBox *list, FitOverview *overview,
                                       FitSession *session);
/* @endings is NULL until they are known. Each leads to "overview.ending", with its index as text.
 */
void fit_overview_sections_show_endings (GtkListBox *list, const FitEndings *endings);
/* What is no step, but is always within reach. */
void fit_overview_sections_show_more (GtkListBox *list, FitOverview *overview, FitSession *session);

G_END_DECLS
