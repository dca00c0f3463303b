/* The sheets and columns of COBie 2.4, and what each holds. From data/cobie-columns.tsv. */

#pragma once

#include <glib.h>

G_BEGIN_DECLS

/* What a cell without a value says. */
#define FIT_COBIE_NO_VALUE "n/a"

/* In the order of a workbook. */
typedef enum
{
  FIT_COBIE_CONTACT,
  FIT_COBIE_FACILITY,
  FIT_COBIE_FLOOR,
  FIT_COBIE_SPACE,
  FIT_COBIE_TYPE,
  FIT_COBIE_COMPONENT,
  FIT_COBIE_SYSTEM,
  FIT_COBIE_DOCUMENT,
  FIT_COBIE_ATTRIBUTE,
  FIT_COBIE_N_SHEETS,
} FitCobieSheet;

typedef enum
{
  FIT_COBIE_FORM_TEXT,
  FIT_COBIE_FORM_NUMBER,
  FIT_COBIE_FORM_LENGTH, /* this and the next in the Facility's units */
  FIT_COBIE_FORM_AREA,
  FIT_COBIE_FORM_DATE,
  FIT_COBIE_FORM_DURATION, /* in the unit that the row's next column named "…DurationUnit" gives */
  FIT_COBIE_FORM_CONTACT,  /* the Email of a row of Contact */
  FIT_COBIE_FORM_REFERENCE, /* to a row of another sheet */
  FIT_COBIE_FORM_ORIGIN,    /* who made the row, and from what */
} FitCobieForm;

typedef struct
{
  FitCobieSheet sheet;
  guint index; /* in its sheet, from 0 */
  const char *name;
  gboolean is_required; /* a handover may not say n/a */
  FitCobieForm form;
  const char *default_text; /* stands where the model says nothing; may be NULL */
  GStrv sources;            /* see the table; may be empty */
} FitCobieColumn;

/* "Component", in every language. */
const char *fit_cobie_columns_get_sheet_name (FitCobieSheet sheet);
/* Of FitCobieColumn, in order. The first names the row. */
const GPtrArray *fit_cobie_columns_get (FitCobieSheet sheet);
/* By its exact name. NULL if there is none. */
const FitCobieColumn *fit_cobie_columns_find (FitCobieSheet sheet, const char *name);

G_END_DECLS
