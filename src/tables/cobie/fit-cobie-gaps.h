/* What COBie requires and a model lacks, in the current language. */

#pragma once

#include "tables/cobie/fit-cobie-book.h"

G_BEGIN_DECLS

/* A field that is to be filled in. */
typedef struct
{
  char *terminal; /* its key */
  char *field;    /* likewise; NULL where the terminal needs a type */
} FitCobieSpot;

typedef struct
{
  const FitCobieColumn *column;
  char *label;   /* of the field */
  char *section; /* the label of its set, or NULL */
  GArray *spots; /* FitCobieSpot, one for each terminal */
} FitCobieGap;

typedef struct
{
  GPtrArray *gaps;       /* FitCobieGap, in the order of the workbook */
  GPtrArray *notes;      /* sentences on what is left out, or missing and has no field */
  char *overflow;        /* a sentence if a written workbook had no room for all; else NULL */
  gboolean needs_author; /* some owner history has no e-mail address */
} FitCobieGaps;

FitCobieGaps *fit_cobie_gaps_new (void);
void fit_cobie_gaps_free (FitCobieGaps *self);
/* @field is NULL where the terminal needs a type. */
void fit_cobie_gaps_add (FitCobieGaps *self, const FitCobieColumn *column, const FitForm *form,
                         const FitField *field);
/* Notes the other cells that the finished @book lacks, and the companies, by their names in
 * @unaddressed, that have no e-mail address. */
void fit_cobie_gaps_finish (FitCobieGaps *self, const FitCobieBook *book,
                            const GPtrArray *unaddressed);

/* "3 types" or "12 installed terminals" */
char *fit_cobie_gap_describe_count (const FitCobieGap *self);
/* "Type.ModelNumber" */
char *fit_cobie_gap_dup_column_name (const FitCobieGap *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FitCobieGaps, fit_cobie_gaps_free)

G_END_DECLS
