/* The button at the sidebar's foot, which sums up the checks and leads to the list and back. */

#pragma once

#include <gtk/gtk.h>

#include "check/fit-finding-list.h"

G_BEGIN_DECLS

#define FIT_TYPE_FINDINGS_BUTTON (fit_findings_button_get_type ())
G_DECLARE_FINAL_TYPE (FitFindingsButton, fit_findings_button, FIT, FINDINGS_BUTTON, GtkButton)

GtkWidget *fit_findings_button_new (FitFindingList *findings);

G_END_DECLS
