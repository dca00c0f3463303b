/* The rows of System, Document and Attribute, which each belong to a row of Type or Component. */

#pragma once

#include "tables/cobie/fit-cobie-contacts.h"

G_BEGIN_DECLS

typedef struct FitCobieDetails FitCobieDetails;

/* A terminal's row. */
typedef struct
{
  const FitForm *form;
  FitCobieSheet sheet;
  const char *name;
  const FitCobieOrigin *origin;
} FitCobieOwner;

FitCobieDetails *fit_cobie_details_new (FitCobieBook *book, FitCobieContacts *contacts,
                                        FitDocument *document);
void fit_cobie_details_free (FitCobieDetails *self);

void fit_cobie_details_add_systems (FitCobieDetails *self, const FitCobieOwner *component);
void fit_cobie_details_add_documents (FitCobieDetails *self, const FitCobieOwner *owner);
/* Its own filled fields, but for the FitField in the set @shown. */
void fit_cobie_details_add_attributes (FitCobieDetails *self, const FitCobieOwner *owner,
                                       GHashTable *shown);
/* How many attributes there was no room for. */
guint fit_cobie_details_count_left_out (const FitCobieDetails *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FitCobieDetails, fit_cobie_details_free)

G_END_DECLS
