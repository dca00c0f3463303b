/* COBie's sheets Floor and Space: all of the model's own storeys and rooms, and those of
 * linked models in which a terminal stands. */

#pragma once

#include "tables/cobie/fit-cobie-contacts.h"

G_BEGIN_DECLS

typedef struct FitCobiePlaces FitCobiePlaces;

/* Writes the model's own, after the Facility. @links are the paths of its linked models, or NULL: a
 * link keeps only the names of its rooms, so the files are read again once one is needed. */
FitCobiePlaces *fit_cobie_places_new (FitCobieBook *book, FitCobieContacts *contacts,
                                      FitDocument *document, const char *const *links);
void fit_cobie_places_free (FitCobiePlaces *self);
/* The Name of the Space in which @terminal stands, or NULL. */
const char *fit_cobie_places_obtain_space (FitCobiePlaces *self, const FitTerminal *terminal);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FitCobiePlaces, fit_cobie_places_free)

G_END_DECLS
