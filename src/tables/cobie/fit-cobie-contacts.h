/* COBie's sheet Contact, with a row for everyone whom another row names, and the cells that say who
 * made a row. A contact is known by an e-mail address. Where the model has none, the name stands in
 * its place, so that the reference resolves and nothing is made up. */

#pragma once

#include "tables/cobie/fit-cobie-book.h"

G_BEGIN_DECLS

typedef struct FitCobieContacts FitCobieContacts;

/* Who made a row, when, and with what. */
typedef struct
{
  const char *author; /* a Contact's Email */
  char *date;
  char *application;
} FitCobieOrigin;

/* @author is the address for rows whose owner history has none. It may be NULL. */
FitCobieContacts *fit_cobie_contacts_new (FitCobieBook *book, FitDocument *document,
                                          const char *author);
void fit_cobie_contacts_free (FitCobieContacts *self);

/* The Email of the contact that @text, an address or a company's name, means. */
const char *fit_cobie_contacts_obtain (FitCobieContacts *self, const char *text);
/* By the owner history of the record @id, or else the project's. @records may be a linked model's,
 * and must last as long as @self, like the result. */
const FitCobieOrigin *fit_cobie_contacts_get_origin (FitCobieContacts *self, FitRecords *records,
                                                     guint64 id);
/* Whether some row's owner history has no address, which is what the author is for. */
gboolean fit_cobie_contacts_need_author (const FitCobieContacts *self);
/* The names of the companies that have no address, other than authors. */
const GPtrArray *fit_cobie_contacts_get_unaddressed (const FitCobieContacts *self);

/* Fills CreatedBy, CreatedOn, ExtSystem, ExtObject and ExtIdentifier. The last two may be NULL. */
void fit_cobie_origin_write (const FitCobieOrigin *self, FitCobieRow row, const char *object,
                             const char *identifier);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FitCobieContacts, fit_cobie_contacts_free)

G_END_DECLS
