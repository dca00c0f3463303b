/* Finds a model's terminals, their types and where they stand. Private to model/. */

#pragma once

#include "ifc/fit-records.h"
#include "model/document/fit-terminal.h"

G_BEGIN_DECLS

typedef struct FitRoster FitRoster;

FitRoster *fit_roster_new (FitRecords *records);
void fit_roster_free (FitRoster *self);

const GPtrArray *fit_roster_get_terminals (FitRoster *self);
const GPtrArray *fit_roster_get_top_terminals (FitRoster *self);
const GPtrArray *fit_roster_get_others (FitRoster *self);
guint fit_roster_count_others (FitRoster *self);
const GPtrArray *fit_roster_get_generic_types (FitRoster *self);
/* A terminal, an other or a generic type that the model now has; or NULL. */
FitTerminal *fit_roster_find_present (const FitRoster *self, guint64 record);
/* Gives an other its storey and its room, which a terminal has from the start. */
void fit_roster_locate (FitRoster *self, FitTerminal *terminal);
/* These find terminals that are gone, too. */
FitTerminal *fit_roster_find_by_key (const FitRoster *self, const char *key);
FitTerminal *fit_roster_find_by_record (const FitRoster *self, guint64 record);
/* See fit_document_find_namesakes(). */
const GPtrArray *fit_roster_find_namesakes (const FitRoster *self, const char *global_id);
/* A storey or a room. */
const FitPlace *fit_roster_get_place (FitRoster *self, guint64 record);
FitPlaces *fit_roster_get_places (FitRoster *self);

/* After a change to the terminal's own attributes. */
void fit_roster_refresh (FitRoster *self, FitTerminal *terminal);
/* After these edits. Their time does not depend on the size of the model. */
void fit_roster_add_type (FitRoster *self, guint64 record, const FitFamily *family);
void fit_roster_remove_type (FitRoster *self, FitTerminal *type);
/* Each FitTerminal of @terminals is there once, and had another type or none. */
void fit_roster_assign (FitRoster *self, const GPtrArray *terminals, FitTerminal *type);
/* Once @terminal, which may have been none, has the entity of one. */
void fit_roster_adopt (FitRoster *self, FitTerminal *terminal, const FitFamily *family);
/* Has it rebuilt when the list is next asked for. */
void fit_roster_invalidate (FitRoster *self);
/* After any other change to the types. Terminals that stay keep their attributes. */
void fit_roster_rebuild (FitRoster *self);

G_END_DECLS
