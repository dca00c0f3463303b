/* What the two files of a roster share. */

#pragma once

#include "model/document/fit-roster.h"

G_BEGIN_DECLS

struct FitRoster
{
  FitRecords *records;
  GPtrArray *terminals;
  GPtrArray *top_terminals;
  GPtrArray *others;
  GPtrArray *generic_types;
  gboolean is_in_disorder; /* each terminal is right, but their list is not */
  GHashTable *by_record;   /* owns every terminal that there has been */
  GHashTable *by_key;
  GHashTable *namesakes; /* a GlobalId that several have → GPtrArray of them */
  FitPlaces *places;
};

/* Makes a record present, but no terminal yet. NULL if it is damaged, or is present already. One
 * that is known keeps its role unless its family differs. */
FitTerminal *fit_roster_enter (FitRoster *self, guint64 id, FitRole role, const FitFamily *family);
void fit_roster_list (FitRoster *self, FitTerminal *terminal);
/* Both in turn. */
FitTerminal *fit_roster_enlist (FitRoster *self, guint64 id, FitRole role, const FitFamily *family);

G_END_DECLS
