/* What a session's model holds, what is left to do in it, and what ends soon. It counts between
 * frames, and only while it is active. Until a count is over, it gives the last one's results. It
 * is for the document that the session has when it is made.
 *
 * Signal: changed (), when it has news. */

#pragma once

#include "session/fit-session.h"
#include "session/overview/fit-endings.h"
#include "session/overview/fit-inventory.h"

G_BEGIN_DECLS

/* In the order in which they are best taken. */
typedef enum
{
  FIT_NEXT_ADOPT,    /* possible terminals for which a kind is suggested */
  FIT_NEXT_IDENTIFY, /* the rest of those */
  FIT_NEXT_OTHERS,   /* other objects, while no terminal is installed as such */
  FIT_NEXT_ACCEPT,   /* types, and terminals without one, for which a kind is suggested */
  FIT_NEXT_CHOOSE,   /* those with neither a kind nor a suggestion */
  FIT_NEXT_TWINS,    /* products that have several types */
  FIT_NEXT_ROOMS,    /* terminals that a linked model might give a room */
  FIT_NEXT_VALUES,   /* values under other names */
  FIT_NEXT_FINDINGS, /* all but hints */
  FIT_N_NEXT_STEPS,
} FitNextStep;

#define FIT_TYPE_OVERVIEW (fit_overview_get_type ())
G_DECLARE_FINAL_TYPE (FitOverview, fit_overview, FIT, OVERVIEW, GObject)

FitOverview *fit_overview_new (FitSession *session);
void fit_overview_set_active (FitOverview *self, gboolean is_active);
/* Whether some of its results are still to come, or may be out of date. */
gboolean fit_overview_is_counting (FitOverview *self);

/* 0 if the step does not apply. */
guint fit_overview_count (FitOverview *self, FitNextStep step);
/* Where to begin FIT_NEXT_IDENTIFY or FIT_NEXT_CHOOSE; or NULL. */
const FitTerminal *fit_overview_get_first (FitOverview *self, FitNextStep step);
/* Each is NULL until it has been counted, and lasts until the next signal. */
const FitInventory *fit_overview_get_inventory (FitOverview *self);
const FitEndings *fit_overview_get_endings (FitOverview *self);

G_END_DECLS
