/* Guesses the mapping of somebody else's table, by its headings and by how many of its cells match
 * the terminals of one model. */

#pragma once

#include "tables/mapping/fit-row-match.h"

G_BEGIN_DECLS

/* The filled rows at the top of a sheet that may be its headings. */
#define FIT_MAX_HEADING_CANDIDATES 100

typedef struct FitMapper FitMapper;

/* It outlasts @document, and must outlast its mappings. NULL if it is cancelled. */
FitMapper *fit_mapper_new (FitDocument *document, GCancellable *cancellable, GError **error);
void fit_mapper_free (FitMapper *self);

FitFieldChoices *fit_mapper_get_choices (const FitMapper *self);
/* Lets rows be matched by the field @key, though it is not one of the usual ones. */
void fit_mapper_add_key (FitMapper *self, FitDocument *document, const char *key);
/* As fit_row_match_list(), for all rows. */
GArray *fit_mapper_match (const FitMapper *self, const FitMapping *mapping);
/* How many different terminals the first rows match. */
guint fit_mapper_count_matched (const FitMapper *self, const FitMapping *mapping);

/* How much the row looks like headings. */
guint fit_mapper_rate_headings (FitMapper *self, const FitSheetRow *row);
/* The index of the row with the headings. @sheet has rows. */
guint fit_mapper_find_headings (FitMapper *self, const FitSheet *sheet);
/* Makes @column the key, and guesses what it holds. Gives how good a key that is. */
guint fit_mapper_guess_key_of (const FitMapper *self, FitMapping *mapping, FitMappedColumn *column);
/* For the columns that are left out, but for the key. */
void fit_mapper_guess_fields (FitMapper *self, FitMapping *mapping);
/* To @column, which loses its field. The old key may get one. */
void fit_mapper_move_key (FitMapper *self, FitMapping *mapping, FitMappedColumn *column);
/* All of that, below the headings at @heading_index. NULL where fit_mapping_new() is. */
FitMapping *fit_mapper_guess_below (FitMapper *self, const FitSheet *sheet, guint heading_index);
/* For the likeliest of the FitSheet @sheets. Fails if all are empty. */
FitMapping *fit_mapper_guess (FitMapper *self, const GPtrArray *sheets, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FitMapper, fit_mapper_free)

G_END_DECLS
