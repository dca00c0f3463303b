/* The next few warranties and service lives to end within a year. It keeps no more than those,
 * however many terminals it is offered. */

#pragma once

#include "model/query/fit-end-date.h"

G_BEGIN_DECLS

#define FIT_ENDINGS_MOST 5

/* The terminals of one type for which the same thing ends on the same day. */
typedef struct
{
  FitEnd end;
  FitEndDate when;
  const FitTerminal *product; /* their type, or else the only one */
  GPtrArray *terminals;       /* FitTerminal */
} FitEnding;

typedef struct
{
  GDate today;
  GArray *soonest;   /* FitEnding, in order */
  guint n_terminals; /* for which anything ends within a year, listed or not */
  guint n_dated;     /* that have any end at all, also a past or a later one */
} FitEndings;

FitEndings *fit_endings_new (const GDate *today);
void fit_endings_free (FitEndings *self);
/* Each terminal once. A type is passed over. */
void fit_endings_offer (FitEndings *self, FitRow *row);

G_END_DECLS
