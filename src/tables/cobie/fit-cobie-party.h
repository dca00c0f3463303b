/* A person, an organisation or both, as a model describes them and as a row of Contact does. */

#pragma once

#include "tables/cobie/fit-cobie-book.h"

G_BEGIN_DECLS

/* Any of its records may be FIT_STEP_NO_ID. */
typedef struct
{
  FitRecords *records;
  guint64 both; /* an IfcPersonAndOrganization */
  guint64 person;
  guint64 organization;
} FitCobieParty;

/* @id is any of those three. */
FitCobieParty fit_cobie_party_read (FitRecords *records, guint64 id);
/* These three give NULL if the model does not say. The person comes before the organisation. */
char *fit_cobie_party_dup_address (const FitCobieParty *self);
char *fit_cobie_party_dup_name (const FitCobieParty *self);
char *fit_cobie_party_dup_company (const FitCobieParty *self);
/* All but the row's Email and who made it. */
void fit_cobie_party_write (const FitCobieParty *self, FitCobieRow row);

/* Whether @text looks like an e-mail address. */
gboolean fit_cobie_party_is_address (const char *text);

G_END_DECLS
