/* COBie's sheet Facility: one row, for the building, its site and its project. */

#pragma once

#include "tables/cobie/fit-cobie-contacts.h"

G_BEGIN_DECLS

/* @file_name names a building that has no name, and may be NULL. */
void fit_cobie_facility_write (FitCobieBook *book, FitCobieContacts *contacts,
                               FitDocument *document, const char *file_name);
/* The one that goes with the unit of @length. */
const FitUnit *fit_cobie_facility_get_area_unit (const FitUnit *length);

G_END_DECLS
