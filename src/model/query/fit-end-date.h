/* When a terminal's warranty and its service life end. A given end wins; otherwise it is derived
 * from a start and a period. A service life starts with the installation. */

#pragma once

#include "model/query/fit-row.h"

G_BEGIN_DECLS

/* How far ahead "soon" is. */
#define FIT_END_DATE_SOON_MONTHS 12

typedef enum
{
  FIT_END_WARRANTY,
  FIT_END_SERVICE_LIFE,
  FIT_N_ENDS,
} FitEnd;

typedef struct
{
  GDate date; /* not g_date_valid() where it is unknown */
  gboolean is_derived;
  gboolean applies;      /* the terminal can have this end, as a type has no installation */
  const FitField *field; /* where it is given, or would be; NULL if there is no such field */
} FitEndDate;

FitEndDate fit_end_date_find (FitRow *row, FitEnd end);
/* Whether @date, which may be invalid, is @today or at most @months later. */
gboolean fit_end_date_is_within (const GDate *date, const GDate *today, guint months);
/* Reads @item as a date, also where an exporter has it as text. */
gboolean fit_end_date_read_scalar (const FitScalar *item, GDate *date);
/* By the local clock. */
GDate fit_end_date_get_today (void);

G_END_DECLS
